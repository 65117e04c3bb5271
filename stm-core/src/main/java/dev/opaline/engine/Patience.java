package dev.opaline.engine;

import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import java.util.concurrent.locks.LockSupport;

/**
 * How much longer one transaction may wait, over all its attempts. A timeout runs from the first
 * wait that it covers, so a transaction that never waits never reads the clock.
 */
public final class Patience {
  static final long FOREVER = Long.MAX_VALUE;

  /** The shortest timeout of the nested blocks that the next wait is for. */
  long nestedTimeoutNanos = FOREVER;

  private final long timeoutNanos;
  private final Stopwatch waited = new Stopwatch();
  private final Stopwatch waitedInNestedBlocks = new Stopwatch();

  /** A wait that takes a timeout, and returns false if that runs out. */
  @FunctionalInterface
  public interface Wait {
    boolean await(long timeoutNanos) throws InterruptedException;
  }

  Patience(long timeoutNanos) {
    this.timeoutNanos = timeoutNanos;
  }

  /**
   * Waits, or throws the API's exception for a timeout or an interrupt.
   *
   * @param what completes the phrase "while waiting"
   */
  public void await(String what, Wait wait) {
    await(what, false, wait);
  }

  void await(String what, boolean committed, Wait wait) {
    try {
      if (!wait.await(remainingNanos())) {
        throw timedOut(what, committed);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TxnInterruptedException(message("Interrupted", what, committed), committed);
    }
  }

  /** Parks once, which may end for no reason, or throws as {@link #await} does. */
  public void park(String what, Object blocker) {
    await(what, nanos -> {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      if (nanos == FOREVER) {
        LockSupport.park(blocker);
      } else {
        LockSupport.parkNanos(blocker, nanos);
      }
      return nanos > 0;
    });
  }

  boolean hasRunOut() {
    return remainingNanos() == 0;
  }

  boolean hasRunOutInNestedBlock() {
    return waitedInNestedBlocks.remainingOf(nestedTimeoutNanos) == 0;
  }

  static TxnTimeoutException timedOut(String what, boolean committed) {
    return new TxnTimeoutException(message("Timed out", what, committed), committed);
  }

  private long remainingNanos() {
    return Math.min(
        waited.remainingOf(timeoutNanos), waitedInNestedBlocks.remainingOf(nestedTimeoutNanos));
  }

  private static String message(String event, String what, boolean committed) {
    String message = event + " while waiting " + what + ".";
    return committed ? message + " The transaction before it has committed." : message;
  }

  /** Starts when it is first asked about a finite timeout. */
  private static final class Stopwatch {
    private boolean running;
    private long start;

    long remainingOf(long timeoutNanos) {
      if (timeoutNanos == FOREVER) {
        return FOREVER;
      }
      long now = System.nanoTime();
      if (!running) {
        running = true;
        start = now;
      }
      return Math.max(0, timeoutNanos - (now - start));
    }
  }
}
