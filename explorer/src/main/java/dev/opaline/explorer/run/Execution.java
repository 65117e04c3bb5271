package dev.opaline.explorer.run;

import dev.opaline.Stm;
import dev.opaline.memory.MemoryBuilder;
import dev.opaline.observer.ValueType;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * One run of a scenario: its memory, its tasks, and whose turn it is. Whichever task is about to
 * pause or end picks the next, so a task that is chosen again costs no change of thread.
 */
public final class Execution {
  private static final int MOST_STEPS = 100_000;

  final Plan plan;
  final Steps steps = new Steps();
  final Set<Rollback> rollbacks = new LinkedHashSet<>();

  /** Transactions read this, and fences add to it: a fence's place decides what is a race. */
  final Variable fences;

  /** The watchdog asks the run to stop at its next step. */
  volatile boolean overdue;

  /** For the watchdog, which may see this late. */
  @Nullable
  Actor running;

  private final Stage stage;
  private final Stm stm;
  private final List<Actor> actors = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private final AtomicReference<@Nullable Fault> fault = new AtomicReference<>();
  private int variables;

  /** Unwinds the tasks that are left when a run is cut short. */
  private static final class Unwind extends Error {
    private static final long serialVersionUID = 1;

    Unwind() {
      super("The explorer is ending this run. Let this error pass.", null, false, false);
    }
  }

  Execution(Stage stage, Plan plan) {
    this.stage = stage;
    this.plan = plan;
    fences = newVariable(null, ValueType.INTEGER, 0, null);
    SerialEngine engine = new SerialEngine(this);
    stm = new MemoryBuilder(() -> engine).observer(engine).build();
  }

  public Stm stm() {
    return stm;
  }

  /** Returns when all the tasks have ended. */
  public void inParallel(List<Body> bodies) {
    Actor parent = caller();
    if (parent.attempt != null) {
      throw refuse("inParallel was called inside a block. Start the tasks outside any.");
    }
    List<Actor> children = new ArrayList<>();
    for (Body body : bodies) {
      String prefix = parent.id.isMain() ? "" : parent.id.path() + ".";
      children.add(new Actor(this, stage.worker(prefix + ++parent.childrenStarted), parent, body));
    }
    if (children.isEmpty()) {
      return;
    }
    actors.addAll(children);
    List<TaskId> ids = children.stream().map(child -> child.id).toList();
    parent.childrenRunning = children.size();
    log(parent, Event.Kind.FORK).children = ids;
    await(parent, Actor.State.JOINING);
    log(parent, Event.Kind.JOIN).children = ids;
    parent.after =
        children.stream().flatMap(child -> child.after.stream()).distinct().toList();
  }

  void start(Body scenario) {
    actors.add(new Actor(this, stage.worker(TaskId.MAIN), null, scenario));
    handOn(next());
  }

  /** Returns when the calling task has been given a step. */
  void pause(Actor actor) {
    await(actor, Actor.State.PAUSED);
    actor.sleep = null;
  }

  private void await(Actor actor, Actor.State state) {
    requireGoingOn();
    actor.state = state;
    if (overdue || steps.count() >= MOST_STEPS) {
      cutShort(new Fault.Endless(actor.id, Sites.here()));
    }
    Actor next = next();
    if (next != actor) {
      handOn(next);
      actor.worker.awaitTurn();
    }
    requireGoingOn();
  }

  void end(Actor actor) {
    if (actor.worker.isDismissed()) {
      return;
    }
    actor.state = Actor.State.ENDED;
    if (actor.parent != null && --actor.parent.childrenRunning == 0) {
      actor.parent.state = Actor.State.DUE;
    }
    handOn(next());
  }

  private void handOn(@Nullable Actor next) {
    if (next == null) {
      steps.close();
      stage.runEnded(this);
    } else {
      next.worker.giveTurn();
    }
  }

  /** Returns null if all have ended. */
  private @Nullable Actor next() {
    Actor next = isCutShort() ? null : choose();
    // A child comes later than its parent, and is unwound first.
    for (int i = actors.size() - 1; next == null && i >= 0; i--) {
      next = actors.get(i).state == Actor.State.ENDED ? null : actors.get(i);
    }
    if (next != null) {
      next.state = Actor.State.RUNNING;
    }
    running = next;
    return next;
  }

  private @Nullable Actor choose() {
    BitSet ready = new BitSet();
    for (Actor actor : actors) {
      if (actor.state == Actor.State.DUE) {
        return actor;
      }
      ready.set(actor.id.number(), actor.isReady());
    }
    steps.close();
    if (ready.isEmpty()) {
      List<Event> sleepers = new ArrayList<>();
      for (Actor actor : actors) {
        if (actor.sleep != null) {
          sleepers.add(actor.sleep.attempt());
        }
      }
      if (!sleepers.isEmpty()) {
        cutShort(new Fault.Deadlock(sleepers));
      }
      return null;
    }
    Actor chosen = stage.actor(plan.scheduler().choose(steps.taken, ready));
    steps.open(chosen, variables);
    return chosen;
  }

  /** Returns the calling task, or throws if it is none of this run's, or if the run is over. */
  Actor caller() {
    Actor actor = Thread.currentThread() instanceof Worker worker ? worker.actor : null;
    if (actor == null) {
      throw refuse(
          "The explorer's Stm was used on thread \"%s\", which is not one of the scenario's tasks."
                  .formatted(Thread.currentThread().getName())
              + " Use it only inside the scenario, and start threads only with run.inParallel.");
    }
    if (actor.execution != this) {
      throw actor.execution.refuse(
          "The scenario used a ref or an Stm from an earlier run. Each run has a new Stm: make all"
              + " refs inside the scenario, and keep none in a field.");
    }
    requireGoingOn();
    return actor;
  }

  private IllegalStateException refuse(String message) {
    IllegalStateException error = new IllegalStateException(message);
    cutShort(new Fault.Unexplorable(error));
    return error;
  }

  /** Only the first fault counts. Any thread may call this. */
  void cutShort(Fault why) {
    fault.compareAndSet(null, why);
  }

  boolean isCutShort() {
    return fault.get() != null;
  }

  void requireGoingOn() {
    if (isCutShort()) {
      throw new Unwind();
    }
  }

  Variable newVariable(@Nullable String name, ValueType type, long bits, @Nullable Object object) {
    return new Variable(variables++, name, type, bits, object);
  }

  Event log(Actor actor, Event.Kind kind) {
    Event event = new Event(actor.id, kind, plan.findsSites() ? Sites.here() : null, steps.count());
    events.add(event);
    return event;
  }

  /** A race comes before any other fault, which it may have caused. The trace ends with it. */
  Trace trace() {
    Fault cut = fault.get();
    if (cut instanceof Fault.Unexplorable) {
      return new Trace(List.of(), List.of(), Set.of(), cut);
    }
    Fault.Race race = Races.first(events);
    if (race == null) {
      return new Trace(steps.taken, events, rollbacks, cut);
    }
    return new Trace(
        steps.taken.subList(0, Math.min(race.later().steps, steps.taken.size())),
        events.subList(0, events.indexOf(race.later()) + 1),
        rollbacks,
        race);
  }
}
