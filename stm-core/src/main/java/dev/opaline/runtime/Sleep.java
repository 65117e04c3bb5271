package dev.opaline.runtime;

import static java.util.Objects.requireNonNull;

import dev.opaline.TxnTimeoutException;
import dev.opaline.engine.Attempt;
import dev.opaline.monitor.Counters;
import dev.opaline.wait.Deadline;
import dev.opaline.wait.Sleeper;
import dev.opaline.wait.WaitList;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The sleeps of a transaction that has retried.
 *
 * <p>A sleeper that is woken has the turn in a {@link WaitList}, and those behind it sleep on until
 * it passes the turn on. It does so when its transaction ends in any way, or is about to sleep
 * again. By then it has joined the lists anew, so it keeps its place in them.
 */
final class Sleep {
  private final Deadline deadline;
  private @Nullable Sleeper sleeper;
  private @Nullable Sleeper previous;

  /** Whether {@link #sleeper} has yet to sleep. */
  private boolean due;

  /** When the first sleep began, if there is a {@link #sleeper}. */
  private long start;

  /** The longest that the next sleep may last, for the sake of a {@code retryFor}. */
  private long limitNanos = Deadline.NEVER;

  /** The shortest timeout of the nested blocks that have retried in the current attempt. */
  private long nestedTimeoutNanos = Deadline.NEVER;

  Sleep(Deadline deadline) {
    this.deadline = deadline;
  }

  /**
   * Limits the sleeps to so long in all, or returns false if they have lasted that long. The
   * attempts between them count too. Otherwise a ref that keeps changing would stop the clock.
   */
  boolean tryLimitTo(long totalNanos) {
    long sleptNanos = sleeper == null ? 0 : deadline.clock.getAsLong() - start;
    if (sleptNanos >= totalNanos) {
      return false;
    }
    limitNanos = Math.min(limitNanos, totalNanos - sleptNanos);
    return true;
  }

  void nestedBlockRetried(long timeoutNanos) {
    nestedTimeoutNanos = Math.min(nestedTimeoutNanos, timeoutNanos);
  }

  /** Joins the wait lists of all that an attempt has read, while it is still active. */
  void watch(Attempt attempt, AtomicLong tickets) {
    if (attempt.reads.size() == 0 && limitNanos == Deadline.NEVER) {
      throw Misuse.retryWithoutReads();
    }
    if (sleeper == null) {
      start = deadline.clock.getAsLong();
    }
    Sleeper next = sleeper == null ? new Sleeper(tickets.getAndIncrement()) : sleeper.again();
    previous = sleeper;
    sleeper = next;
    due = true;
    if (!attempt.watchReads(next)) {
      next.wake();
    }
  }

  void passTurnOn() {
    if (previous != null) {
      previous.leave();
      previous = null;
    }
  }

  /**
   * Sleeps, if the last attempt has prepared for that. A nested block's timeout ends the sleep with
   * no exception: the block throws that when it retries again, where the enclosing one can catch
   * it.
   */
  void await(Attempt attempt, Counters counters) {
    deadline.nestedTimeoutNanos = nestedTimeoutNanos;
    try {
      if (due) {
        counters.waits.increment();
        // A sleeper that is woken at once, time after time, must still come to its end.
        deadline.check(Sleeper.WAITING);
        attempt.sleep(requireNonNull(sleeper), deadline, limitNanos);
      }
    } catch (TxnTimeoutException timeout) {
      if (!deadline.hasRunOutInNestedBlock()) {
        throw timeout;
      }
    } finally {
      due = false;
      limitNanos = Deadline.NEVER;
      nestedTimeoutNanos = Deadline.NEVER;
      deadline.nestedTimeoutNanos = Deadline.NEVER;
    }
  }

  void leave() {
    passTurnOn();
    if (sleeper != null) {
      sleeper.leave();
    }
  }
}
