package dev.opaline.runtime;

import static java.util.Objects.requireNonNull;

import dev.opaline.AbortCause;
import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import dev.opaline.cell.Cell;
import dev.opaline.engine.Declaration;
import dev.opaline.engine.Mode;
import dev.opaline.engine.Signal;
import dev.opaline.monitor.Sites;
import dev.opaline.wait.Deadline;
import org.jspecify.annotations.Nullable;

/** One outermost block that needs more than the usual: its attempts, and what lies between them. */
final class Transaction {
  /** After this many attempts in a row have lost to others, the next is certain. */
  private static final int MAX_FAILURES = 8;

  /** A lost attempt counts once more for each time that it made this many reads, all wasted. */
  private static final int READS_PER_FAILURE = 512;

  private enum Stage {
    RUNNING,
    /** Its joint action is running. */
    PREPARED,
    COMMITTING,
    COMMITTED
  }

  final Kind kind;
  final Options options;
  final Runner runner;

  private Mode mode;
  private int failures;
  private @Nullable Deadline deadline;
  private @Nullable Sleep sleep;

  /** Whether it has entered an irrevocable block, which cannot run again. */
  private boolean irrevocable;

  // The current attempt's.

  @Nullable
  Footprint footprint;

  /** They stay until they have been run. */
  @Nullable
  Hooks hooks;

  private Stage stage = Stage.RUNNING;

  /** Why it cannot commit. Catching the signal does not change that. */
  private @Nullable AbortCause doom;

  private @Nullable Cell lostOver;

  Transaction(Runner runner, Kind kind, Options options) {
    this.runner = runner;
    this.kind = kind;
    this.options = options;
    this.irrevocable = options.irrevocable();
    this.mode = irrevocable && kind != Kind.SNAPSHOT ? Mode.CERTAIN : firstMode();
  }

  private Mode firstMode() {
    return switch (kind) {
      case ATOMIC, COMPUTE -> Mode.UPDATE;
      case READ -> Mode.READ;
      case SNAPSHOT -> Mode.SNAPSHOT;
    };
  }

  Handle begin() {
    if (kind == Kind.COMPUTE && runner.domain.fencesAlways && isTimed()) {
      // The fence after the commit cannot give up, so wait for the slow ones while this still can.
      Fences.await(runner, deadline());
    }
    if (runner.reporter != null) {
      runner.reporter.name = options.name();
    }
    runner.reviewIfDue();
    runner.nextHandle();
    Declaration declaration = options.declaration();
    while (!runner.attempt.start(mode, sleep != null, declaration)) {
      runner.changeToSuccessor();
      runner.reviewIfDue();
      runner.nextHandle();
    }
    runner.handle().readOnly = kind.isReadOnly();
    if (declaration != null) {
      footprint = new Footprint(runner, declaration, kind.isReadOnly());
    }
    runner.depth = 1;
    return runner.grantAccess();
  }

  void commit() {
    runner.attempt.prepare();
    if (hooks != null && hooks.hasJointAction()) {
      stage = Stage.PREPARED;
      runner.grantAccess();
      hooks.runJointAction();
    }
    stage = Stage.COMMITTING;
    runner.attempt.commit();
    stage = Stage.COMMITTED;
  }

  /** The hooks follow the fence, so that they can use what the block has made private. */
  void afterCommit() {
    runner.paused++;
    try {
      leaveWaitLists();
      if (options.fenced() || runner.domain.fencesAlways) {
        // What a call has taken must reach its caller.
        Deadline limit = kind == Kind.COMPUTE ? new Deadline(Deadline.NEVER, false) : deadline();
        limit.committed = true;
        Fences.await(runner, limit);
      }
    } finally {
      runner.paused--;
      runHooks();
    }
  }

  /**
   * Ends an attempt that has thrown, and waits until another is worth making, or lets the exception
   * out. Whatever comes out of a doomed attempt may be no more than its reaction to the signal, and
   * is dropped.
   *
   * @param began false if the exception came before the block was called
   */
  void abort(Throwable thrown, boolean began, Class<?> site) {
    runner.paused++;
    try {
      try {
        if (!began || !planAnother(site)) {
          throw Signal.rethrow(thrown);
        }
      } finally {
        end(began);
      }
      awaitNextAttempt();
    } catch (Throwable last) {
      giveUp(last, began);
      throw last;
    } finally {
      runner.paused--;
    }
  }

  /** Plans the next attempt while this one is still active, or returns false if there is none. */
  private boolean planAnother(Class<?> site) {
    if (stage == Stage.RUNNING && (doom == null || doom == AbortCause.RETRY)) {
      // Neither an exception nor a retry stands while it rests on a value that may be taken back.
      runner.attempt.awaitWriters();
    }
    if (doom == null) {
      return false;
    }
    switch (doom) {
      case RETRY -> planSleep();
      case UPGRADE -> mode = Mode.CERTAIN;
      default -> planAfterLoss(doom, site);
    }
    return true;
  }

  private void planSleep() {
    if (irrevocable) {
      throw Misuse.retryInIrrevocable();
    }
    mode = firstMode();
    failures = 0;
    // An attempt that has not logged its reads is run again at once, to learn them.
    Sleep next = sleep();
    if (runner.attempt.logsReads) {
      next.watch(runner.attempt, runner.domain.tickets);
    }
  }

  private void planAfterLoss(AbortCause cause, Class<?> site) {
    Cell cell = requireNonNull(lostOver);
    runner.attempt.trace(cell);
    runner.counters().hotSpots.lost(cell, cause, Sites.label(options.name(), site));
    if (kind.isReadOnly()) {
      mode = Mode.SNAPSHOT;
      return;
    }
    failures += 1 + runner.attempt.reads.size() / READS_PER_FAILURE;
    if (failures >= MAX_FAILURES) {
      mode = Mode.CERTAIN;
      runner.counters().countEscalation();
    }
  }

  /**
   * If the stack overflows in here, another call carries on. Nothing is let go while others could
   * see half a commit, or keep a value that is taken back.
   */
  private void end(boolean counts) {
    if (stage == Stage.COMMITTING) {
      runner.attempt.commit();
      stage = Stage.COMMITTED;
    } else if (stage != Stage.COMMITTED) {
      runner.attempt.withdraw();
      if (counts) {
        runner.counters().countAbort(doom == null ? AbortCause.EXCEPTION : doom);
      }
    }
    try {
      if (runner.reporter != null) {
        runner.reporter.abort();
      }
    } finally {
      runner.finish();
    }
    doom = null;
    lostOver = null;
    footprint = null;
  }

  private void awaitNextAttempt() {
    if (sleep != null) {
      sleep.passTurnOn();
    }
    runHooks();
    runner.repair();
    if (sleep != null) {
      sleep.await(runner.attempt, runner.counters());
    }
    if (failures > 0 && mode == Mode.UPDATE) {
      runner.attempt.backOff();
    }
  }

  private void giveUp(Throwable last, boolean began) {
    leaveWaitLists();
    runner.repair();
    try {
      if (began && runner.domain.fencesAlways) {
        Fences.await(runner, deadline());
      }
    } catch (TxnInterruptedException | TxnTimeoutException cutShort) {
      // The transaction's own exception is the one that must reach the caller.
      last.addSuppressed(cutShort);
    } finally {
      runHooks();
    }
  }

  /** Ends a transaction whose caller has moved on, after a stack overflow. Its hooks never run. */
  void abandon() {
    end(false);
    leaveWaitLists();
  }

  private void leaveWaitLists() {
    if (sleep != null) {
      sleep.leave();
    }
  }

  private void runHooks() {
    Hooks due = hooks;
    if (due != null) {
      hooks = null;
      due.run(stage == Stage.COMMITTED);
    }
  }

  // What happens to a running attempt.

  Signal lose(Cell cell, AbortCause cause) {
    lostOver = cell;
    return doom(cause);
  }

  Signal doom(AbortCause cause) {
    runner.handle().access = Handle.CHECKED;
    doom = cause;
    return Signal.INSTANCE;
  }

  boolean isRetrying() {
    return doom == AbortCause.RETRY;
  }

  /** Carries on after a retry, which a nested block has been rolled back for. */
  void resume() {
    doom = null;
    runner.grantAccess();
  }

  void requireActive() {
    if (doom != null) {
      throw Signal.INSTANCE;
    }
    if (stage != Stage.RUNNING) {
      throw Misuse.inJointAction();
    }
  }

  boolean checksAccesses() {
    return doom != null || footprint != null || stage != Stage.RUNNING;
  }

  /** Makes the current attempt the last, if it is one that cannot fail. */
  boolean tryBecomeIrrevocable() {
    irrevocable = !mode.mayLose();
    return irrevocable;
  }

  private boolean isTimed() {
    return options.timeoutNanos() != Deadline.NEVER;
  }

  // Parts that are made when first needed.

  Deadline deadline() {
    if (deadline == null) {
      deadline = new Deadline(options.timeoutNanos(), options.interruptible());
    }
    return deadline;
  }

  Sleep sleep() {
    if (sleep == null) {
      sleep = new Sleep(deadline());
    }
    return sleep;
  }

  Hooks hooks() {
    if (hooks == null) {
      hooks = new Hooks();
    }
    return hooks;
  }

  Footprint footprint() {
    if (footprint == null) {
      runner.handle().access = Handle.CHECKED;
      footprint = new Footprint(runner, null, kind.isReadOnly());
    }
    return footprint;
  }
}
