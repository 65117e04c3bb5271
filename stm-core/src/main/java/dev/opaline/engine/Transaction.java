package dev.opaline.engine;

import dev.opaline.AbortCause;
import org.jspecify.annotations.Nullable;

/**
 * What outlasts an attempt, and the choice of what to do after each that aborts. A transaction on
 * default terms that commits at its first attempt never makes one.
 */
final class Transaction {
  /** After this many attempts in a row have lost to others, the next is certain. */
  private static final int MAX_FAILURES = 8;

  /**
   * A lost attempt counts once more for each time that it made this many reads, which were wasted.
   */
  private static final int READS_PER_FAILURE = 512;

  final Terms terms;

  private @Nullable Patience patience;
  private Mode mode;
  private int failures;
  private @Nullable Sleeper sleeper;

  /** Whether the current attempt has entered an irrevocable block, which cannot run again. */
  private boolean irrevocable;

  /** The shortest timeout of the nested blocks that have retried in the current attempt. */
  private long nestedRetryTimeoutNanos = Patience.FOREVER;

  Transaction(Terms terms, boolean readOnly) {
    this.terms = terms;
    this.irrevocable = terms.irrevocable();
    this.mode = irrevocable ? Mode.CERTAIN : readOnly ? Mode.GLANCE : Mode.ORDINARY;
  }

  Mode mode() {
    return mode;
  }

  Patience patience() {
    if (patience == null) {
      patience = new Patience(terms.timeoutNanos());
    }
    return patience;
  }

  /** Makes the current attempt the last, if it is one that cannot fail. */
  boolean tryBecomeIrrevocable() {
    irrevocable = mode == Mode.CERTAIN;
    return irrevocable;
  }

  void nestedBlockRetried(long timeoutNanos) {
    nestedRetryTimeoutNanos = Math.min(nestedRetryTimeoutNanos, timeoutNanos);
  }

  /** Plans the next attempt, while the one that has aborted is still active. */
  void planAfter(Attempt attempt, AbortCause cause) {
    switch (cause) {
      case RETRY -> planSleep(attempt);
      case UPGRADE -> mode = Mode.CERTAIN;
      default -> countFailure(attempt);
    }
  }

  /** Waits until the next attempt is worth making. The last one has ended. */
  void awaitNextAttempt(Attempt attempt) {
    if (sleeper != null) {
      attempt.memory.counters.waits.increment();
      sleep(sleeper);
    } else if (failures > 0 && mode != Mode.CERTAIN) {
      attempt.backOff(failures);
    }
    nestedRetryTimeoutNanos = Patience.FOREVER;
  }

  /** Leaves the wait lists, however the sleep or the preparations for it have ended. */
  void stopSleeping() {
    if (sleeper != null) {
      sleeper.leaveWaitLists();
      sleeper = null;
    }
  }

  private void countFailure(Attempt attempt) {
    mode = Mode.ORDINARY;
    failures += 1 + attempt.reads.size() / READS_PER_FAILURE;
    if (failures >= MAX_FAILURES) {
      mode = Mode.CERTAIN;
      attempt.memory.counters.escalations.increment();
      FlightEvents.escalation();
    }
  }

  private void planSleep(Attempt attempt) {
    if (irrevocable) {
      throw Misuse.retryInIrrevocable();
    }
    boolean knowsItsReads = mode != Mode.GLANCE;
    mode = Mode.ORDINARY;
    if (!knowsItsReads) {
      return;
    }
    if (attempt.reads.size() == 0) {
      throw Misuse.retryWithoutReads();
    }
    failures = 0;
    sleeper = new Sleeper();
    sleeper.joinWaitLists(attempt.reads);
    if (!attempt.watchReads()) {
      sleeper.wake();
    }
  }

  private void sleep(Sleeper joined) {
    patience().nestedTimeoutNanos = nestedRetryTimeoutNanos;
    joined.sleep(patience());
    patience().nestedTimeoutNanos = Patience.FOREVER;
    stopSleeping();
  }
}
