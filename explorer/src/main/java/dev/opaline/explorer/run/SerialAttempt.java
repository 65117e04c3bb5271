package dev.opaline.explorer.run;

import static java.util.Objects.requireNonNull;

import dev.opaline.AbortCause;
import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.engine.BufferedAttempt;
import dev.opaline.engine.Context;
import dev.opaline.engine.Declaration;
import dev.opaline.engine.Mode;
import dev.opaline.log.Write;
import dev.opaline.observer.ValueType;
import dev.opaline.wait.Deadline;
import dev.opaline.wait.Sleeper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An attempt that waits for a step of its own, and then runs alone.
 *
 * <p>Before that it may be <em>rehearsed</em>: run to its end and then made to lose. An early
 * rehearsal comes as soon as the task gets to the block, so it may see other values than the real
 * attempt will. A late one comes just before the real attempt. Neither is a step, as it changes no
 * ref, so they add no schedules.
 */
final class SerialAttempt extends BufferedAttempt {
  private final SerialEngine engine;
  private final Actor actor;
  private final Execution execution;

  /**
   * Those that have begun and not committed, by their deadlines. Hooks can run one amid another.
   */
  private final IdentityHashMap<Deadline, Progress> transactions = new IdentityHashMap<>(2);

  private boolean handlesRenewed;
  private boolean rehearsing;
  private @Nullable Progress progress;

  /** How far a transaction has got. */
  private static final class Progress {
    final int number;
    boolean rehearsedLate;

    /**
     * All that it has slept on. Its later attempts count as reading that too, since a write to any
     * of it could have woken the transaction sooner.
     */
    final Set<Variable> sleptOn = new HashSet<>();

    /** What its last attempt would sleep on. */
    Actor.@Nullable Sleep sleep;

    Progress(int number) {
      this.number = number;
    }
  }

  SerialAttempt(Context context, SerialEngine engine, Actor actor) {
    super(context);
    this.engine = engine;
    this.actor = actor;
    this.execution = actor.execution;
    logsReads = true;
    readLimit = ALWAYS_LOAD;
  }

  @Override
  public boolean start(Mode mode, boolean maySleep, @Nullable Declaration declaration) {
    // A refusal has the runtime drop its ring of handles, so a leaked Txn never comes round again.
    handlesRenewed = !handlesRenewed;
    if (handlesRenewed) {
      return false;
    }
    execution.caller();
    Deadline deadline = context.deadline();
    Progress known = transactions.get(deadline);
    Progress current = known == null ? admit(deadline) : known;
    // A read-only block that has lost once cannot lose again, so it gets only the late rehearsal.
    rehearsing = known == null && mode == Mode.UPDATE && rehearses(current, true);
    if (!rehearsing) {
      if (!actor.hasStep) {
        execution.pause(actor);
      }
      rehearsing = mode.mayLose() && !current.rehearsedLate && rehearses(current, false);
      current.rehearsedLate = rehearsing;
      actor.hasStep = rehearsing;
    }
    progress = current;
    current.sleep = null;
    actor.attempt = execution.log(actor, Event.Kind.ROLLED_BACK);
    actor.attempt.name = requireNonNull(reporter).name;
    use(execution.fences, Footprint.READ);
    current.sleptOn.forEach(variable -> use(variable, Footprint.READ));
    return true;
  }

  private Progress admit(Deadline deadline) {
    deadline.clock = () -> actor.nanoTime;
    Progress admitted = new Progress(++actor.transactions);
    transactions.put(deadline, admitted);
    return admitted;
  }

  private boolean rehearses(Progress transaction, boolean early) {
    Rollback rollback = new Rollback(actor.id.path(), transaction.number, early);
    boolean wanted = execution.plan.rollbacks().test(rollback);
    if (wanted) {
      execution.rollbacks.add(rollback);
    }
    return wanted;
  }

  @Override
  protected void load(Cell cell) {
    execution.requireGoingOn();
    cell.copyTo(value);
    Variable variable = variableOf(cell);
    Event attempt = event();
    if (variable.reader != attempt) {
      variable.reader = attempt;
      reads.add(cell);
      attempt.accesses.add(new Access(Access.Op.READ, variable, value.bits, value.object));
      use(variable, Footprint.READ);
    }
  }

  @Override
  public void add(BitsCell cell, long addend) {
    Write own = writes.find(cell);
    if (variableOf(cell).type == ValueType.DOUBLE) {
      // How a sum of doubles is rounded depends on their order.
      super.add(cell, addend);
    } else if (own == null) {
      writes.put(cell, addend, Write.ADDITION);
    } else {
      writes.put(cell, cell.sum(own.bits, addend), own.object);
    }
  }

  @Override
  public void prepare() {
    execution.requireGoingOn();
    if (rehearsing) {
      throw context.conflict(engine.scapegoat(), AbortCause.COMMIT_CONFLICT);
    }
  }

  /** Is called when the block has thrown or retried. Neither stands if this is a rehearsal. */
  @Override
  public void awaitWriters() {
    if (rehearsing && !execution.isCutShort()) {
      context.conflict(engine.scapegoat(), AbortCause.READ_CONFLICT);
    } else {
      event().kind = Event.Kind.THREW;
    }
  }

  @Override
  public void commit() {
    event().kind = Event.Kind.COMMITTED;
    transactions.remove(context.deadline());
    for (Write write = writes.newest(); write != null; write = write.previous) {
      use(variableOf(write.cell()), write.isAddition() ? Footprint.ADD : Footprint.WRITE);
      if (write.isAddition()) {
        BitsCell cell = (BitsCell) write.cell();
        cell.store(cell.sum(cell.bits, write.bits), null);
      } else {
        write.writeBack();
      }
    }
  }

  @Override
  public void finish() {
    Event attempt = actor.attempt;
    if (attempt != null) {
      int first = attempt.accesses.size();
      for (Write write = writes.newest(); write != null; write = write.previous) {
        Access.Op op = write.isAddition() ? Access.Op.ADD : Access.Op.WRITE;
        attempt.accesses.add(new Access(op, variableOf(write.cell()), write.bits, write.object));
      }
      Collections.reverse(attempt.accesses.subList(first, attempt.accesses.size()));
    }
    actor.attempt = null;
    super.finish();
  }

  @Override
  public boolean watchReads(Sleeper sleeper) {
    List<Variable> watched = new ArrayList<>(List.of(actor.interrupt));
    for (int i = 0; i < reads.size(); i++) {
      watched.add(variableOf(reads.cell(i)));
    }
    use(actor.interrupt, Footprint.READ);
    event().kind = Event.Kind.RETRIED;
    requireNonNull(progress).sleep = new Actor.Sleep(event(), execution.steps.count() - 1, watched);
    if (context.deadline().remainingNanos() == 0) {
      event().kind = Event.Kind.TIMED_OUT;
    }
    return true;
  }

  /**
   * A sleep with a limit always lasts until then. Its other ending needs no choice of its own: to
   * be woken is the same as to make the attempt after the write, and the search tries that order
   * too.
   */
  @Override
  public void sleep(Sleeper sleeper, Deadline deadline, long limitNanos) {
    Progress sleeping = requireNonNull(transactions.get(deadline));
    Actor.Sleep sleep = requireNonNull(sleeping.sleep);
    long nanos = Math.min(limitNanos, deadline.remainingNanos());
    if (nanos == Deadline.NEVER) {
      sleeping.sleptOn.addAll(sleep.watched());
      actor.sleep = sleep;
      execution.pause(actor);
      actor.hasStep = true;
      return;
    }
    sleep.attempt().kind = Event.Kind.TIMED_OUT;
    actor.nanoTime += nanos;
    deadline.check(Sleeper.WAITING);
  }

  private void use(Variable variable, int use) {
    if (!rehearsing) {
      execution.steps.use(variable, use);
    }
  }

  private Event event() {
    return requireNonNull(actor.attempt);
  }

  private static Variable variableOf(Cell cell) {
    return (Variable) requireNonNull(cell.token());
  }
}
