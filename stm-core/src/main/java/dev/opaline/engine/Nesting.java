package dev.opaline.engine;

import dev.opaline.AbortCause;
import org.jspecify.annotations.Nullable;

/** Runs blocks inside blocks. One that fails loses its writes and hooks, but its reads stand. */
final class Nesting {
  private Nesting() {}

  static <B, T extends @Nullable Object, X extends Exception> T run(
      Attempt attempt, Caller<B, T, X> caller, B block, boolean readOnly, Terms terms) throws X {
    attempt.signalIfDoomed();
    if (terms.irrevocable() && !attempt.transaction().tryBecomeIrrevocable()) {
      throw attempt.doom(AbortCause.UPGRADE);
    }
    Declaration declaration = terms.declaration();
    if (declaration == null) {
      return runTimed(attempt, caller, block, readOnly, terms.timeoutNanos());
    }
    Footprint footprint = attempt.footprint();
    Allowance enclosing = footprint.narrow(declaration);
    try {
      return runTimed(attempt, caller, block, readOnly, terms.timeoutNanos());
    } finally {
      footprint.restore(enclosing);
    }
  }

  static <B, T extends @Nullable Object, X extends Exception> T orElse(
      Attempt attempt, Caller<B, T, X> caller, B first, B second) throws X {
    try {
      return runUndoable(attempt, caller, first, false);
    } catch (Throwable thrown) {
      if (!attempt.isRetrying()) {
        throw thrown;
      }
    }
    attempt.resume();
    return runUndoable(attempt, caller, second, false);
  }

  /**
   * The whole transaction sleeps when the block retries, and runs again when the block's timeout is
   * over. That next retry becomes an exception here, where the enclosing block can catch it.
   */
  private static <B, T extends @Nullable Object, X extends Exception> T runTimed(
      Attempt attempt, Caller<B, T, X> caller, B block, boolean readOnly, long timeoutNanos)
      throws X {
    if (timeoutNanos == Patience.FOREVER) {
      return runUndoable(attempt, caller, block, readOnly);
    }
    Patience patience = attempt.patience();
    long enclosingNanos = patience.nestedTimeoutNanos;
    patience.nestedTimeoutNanos = Math.min(enclosingNanos, timeoutNanos);
    try {
      return runUndoable(attempt, caller, block, readOnly);
    } catch (Throwable thrown) {
      if (attempt.isRetrying()) {
        if (patience.hasRunOutInNestedBlock()) {
          attempt.resume();
          throw Patience.timedOut(Sleeper.WAITING, false);
        }
        attempt.transaction().nestedBlockRetried(timeoutNanos);
      }
      throw thrown;
    } finally {
      patience.nestedTimeoutNanos = enclosingNanos;
    }
  }

  private static <B, T extends @Nullable Object, X extends Exception> T runUndoable(
      Attempt attempt, Caller<B, T, X> caller, B block, boolean readOnly) throws X {
    Reporter reporter = attempt.reporter;
    long writesReported = reporter == null ? 0 : reporter.writes();
    int hooks = attempt.hooks == null ? 0 : attempt.hooks.afterCommit.size();
    boolean outerReadOnly = attempt.readOnly;
    Handle handle = attempt.handle();
    int savepoint = attempt.writes.savepoint();
    T result;
    try {
      attempt.depth++;
      attempt.readOnly = outerReadOnly || readOnly;
      result = caller.call(block, handle);
      attempt.signalIfDoomed();
      attempt.writes.keep(savepoint);
    } catch (Throwable thrown) {
      try {
        undo(attempt, savepoint, hooks, writesReported);
      } catch (StackOverflowError overflow) {
        // There is no room for a call.
        if (attempt.doom == null || attempt.doom == AbortCause.RETRY) {
          attempt.doom = AbortCause.EXCEPTION;
          attempt.overflow = overflow;
          handle.permit = Handle.CLOSED;
        }
        throw overflow;
      }
      throw thrown;
    } finally {
      attempt.depth--;
      attempt.readOnly = outerReadOnly;
    }
    if (attempt.footprint != null && attempt.depth == 0) {
      attempt.footprint.handOnHeldBack();
    }
    return result;
  }

  private static void undo(Attempt attempt, int savepoint, int hooks, long writesReported) {
    attempt.writes.rollBack(savepoint);
    if (attempt.hooks != null) {
      attempt.hooks.keepFirstAfterCommit(hooks);
    }
    if (attempt.reporter != null) {
      attempt.reporter.keepFirstWrites(writesReported);
    }
    if (attempt.doom == AbortCause.EXCEPTION) {
      attempt.resume();
    }
  }
}
