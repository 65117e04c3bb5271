package dev.opaline.litmus.schedule;

import static java.util.Objects.requireNonNull;

import dev.opaline.litmus.schedule.Actor.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of some actors. Only the thread that has the baton runs, so nothing here needs a lock,
 * and memory is sequentially consistent.
 */
public final class Execution {
  /** A strategy's way to end an execution. */
  static final int NOBODY = -1;

  private static final int MAX_STEPS = 200_000;

  /** Unwinds an actor whose execution is over. */
  private static final class Over extends Error {
    private static final long serialVersionUID = 1;

    Over() {
      super(null, null, false, false);
    }
  }

  /** A step that another actor could notice, in words. */
  public record Access(int time, int actor, String words) {}

  final List<Actor> actors = new ArrayList<>();
  final List<Step> steps = new ArrayList<>();
  boolean cutShort;

  /** The program's state when a move last ended, and the number of steps by then. */
  Object state = "";

  int progress;

  /** Whether all that can follow is some other execution's to explore. */
  boolean retraces;

  private final Crew crew;
  private final Strategy strategy;
  private final Thread director = Thread.currentThread();
  private final AtomicInteger playing;
  private final Locations locations;

  /** How many actors have had the baton. The first has it from the start. */
  private int started = 1;

  private int numbers;
  private @Nullable Throwable failure;
  private volatile int baton;
  private volatile boolean over;

  Execution(Crew crew, Strategy strategy) {
    this.crew = crew;
    this.strategy = strategy;
    locations = new Locations(crew.members.size());
    playing = new AtomicInteger(crew.members.size());
    for (int index = 0; index < crew.members.size(); index++) {
      actors.add(new Actor(this, index));
    }
  }

  /** Plays the parts, one for each actor. Each must take a step once it has prepared. */
  void run(List<Consumer<Actor>> parts) {
    for (Actor actor : actors) {
      Crew.Member member = crew.members.get(actor.index);
      member.play(() -> play(member, actor, parts.get(actor.index)));
    }
    while (playing.get() > 0) {
      LockSupport.park(this);
    }
  }

  public boolean wasCutShort() {
    return cutShort;
  }

  public boolean allAreDone() {
    return actors.stream().allMatch(actor -> actor.status == Status.DONE);
  }

  /** If the actors that are not done all wait in vain: for each actor where it waits, or "". */
  public Optional<List<String>> deadlock() {
    boolean stuck = actors.stream()
        .allMatch(actor ->
            actor.status == Status.DONE || (actor.status == Status.WAITING && !actor.isWoken()));
    return stuck && !allAreDone()
        ? Optional.of(actors.stream().map(actor -> actor.waitingAt).toList())
        : Optional.empty();
  }

  /** What an actor threw, if one did. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  public Schedule schedule() {
    return Schedule.of(steps.stream().map(Step::actor).toList());
  }

  /** The steps on contested locations. Objects that have no name go by their class. */
  public List<Access> accesses(Map<Object, String> names) {
    List<Access> accesses = new ArrayList<>();
    for (int time = 1; time <= steps.size(); time++) {
      Step step = steps.get(time - 1);
      Location location = step.location();
      if (location.isContested() && !step.site().isEmpty()) {
        String owner =
            names.getOrDefault(location.owner, location.owner.getClass().getSimpleName());
        String part = location.part instanceof Integer
            ? "[" + location.part + "]"
            : location.part.equals("") ? "" : "." + location.part;
        accesses.add(new Access(
            time,
            step.actor(),
            "%s %s%s in %s"
                .formatted(step.write() ? "stores" : "loads", owner, part, step.site())));
      }
    }
    return accesses;
  }

  /** The actors that have announced a step. */
  int ready() {
    int ready = 0;
    for (Actor actor : actors) {
      ready |= actor.status == Status.READY ? 1 << actor.index : 0;
    }
    return ready;
  }

  /** The actors that are ready or have been woken, or failing those, the ones that give way. */
  int able() {
    int able = ready();
    int givingWay = 0;
    for (Actor actor : actors) {
      able |= actor.isWoken() ? 1 << actor.index : 0;
      givingWay |= actor.status == Status.GIVING_WAY ? 1 << actor.index : 0;
    }
    return able != 0 ? able : givingWay;
  }

  /** The actors that are between moves, or done. */
  int atRest() {
    int atRest = 0;
    for (Actor actor : actors) {
      atRest |= actor.resting || actor.status == Status.DONE ? 1 << actor.index : 0;
    }
    return atRest;
  }

  int locationCount() {
    return locations.count();
  }

  int nextNumber() {
    return numbers++;
  }

  Location locate(Object owner, Object part) {
    requireRunning();
    return locations.of(owner, part);
  }

  void requireRunning() {
    if (over) {
      throw new Over();
    }
  }

  /** Returns when the actor has been chosen for the step that it has announced. */
  void awaitTurn(Actor actor) {
    handOver(actor);
    steps.add(requireNonNull(actor.next));
  }

  void handOver(Actor from) {
    int next = choose();
    if (next != from.index) {
      passBaton(next);
      awaitBaton(from);
    }
  }

  private int choose() {
    if (started < actors.size()) {
      return started++;
    }
    if (steps.size() - progress == MAX_STEPS) {
      failure =
          new IllegalStateException("A transaction has not ended after " + MAX_STEPS + " steps");
    }
    int next = failure == null ? strategy.choose(this) : NOBODY;
    if (next != NOBODY && actors.get(next).status != Status.READY && (able() >> next & 1) == 0) {
      throw new IllegalStateException("The engine did not repeat itself under the same schedule");
    }
    return next;
  }

  private void passBaton(int next) {
    if (next == NOBODY) {
      over = true;
      crew.members.forEach(LockSupport::unpark);
    } else {
      baton = next;
      LockSupport.unpark(crew.members.get(next));
    }
  }

  private void awaitBaton(Actor actor) {
    crew.await(() -> over || baton == actor.index);
    requireRunning();
  }

  private void play(Crew.Member member, Actor actor, Consumer<Actor> part) {
    try {
      awaitBaton(actor);
      member.actor = actor;
      part.accept(actor);
      requireRunning();
      actor.status = Status.DONE;
      passBaton(choose());
    } catch (Throwable thrown) {
      if (!over) {
        failure = thrown;
        passBaton(NOBODY);
      }
    } finally {
      member.actor = null;
      if (playing.decrementAndGet() == 0) {
        LockSupport.unpark(director);
      }
    }
  }
}
