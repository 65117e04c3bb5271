package dev.opaline.wait;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.LongSupplier;

/**
 * How much longer one transaction may wait, over all its attempts. A timeout runs from the first
 * wait that it covers, so a transaction that never waits never reads the clock.
 */
public final class Deadline {
  /** As a timeout, none. As a pause, until the thread is unparked. */
  public static final long NEVER = Long.MAX_VALUE;

  /** The shortest timeout of the nested blocks that the next wait is for. */
  public long nestedTimeoutNanos = NEVER;

  /** For the exceptions to tell: whether the transaction has taken effect. */
  public boolean committed;

  /** The explorer puts virtual time here, before the first wait. */
  public LongSupplier clock = System::nanoTime;

  private final long timeoutNanos;
  private final boolean interruptible;
  private final Stopwatch waited = new Stopwatch();
  private final Stopwatch waitedInNestedBlocks = new Stopwatch();

  /** What a thread looks at between parks. */
  @FunctionalInterface
  public interface Poll {
    long DONE = 0;

    /** Returns {@link #DONE}, or the nanoseconds to park for. Rounds count from 0. */
    long next(int round);
  }

  public Deadline(long timeoutNanos, boolean interruptible) {
    this.timeoutNanos = timeoutNanos;
    this.interruptible = interruptible;
  }

  /**
   * Parks until a poll is done, or throws the API's exception for a timeout or an interrupt.
   *
   * @param what completes the phrase "while waiting"
   */
  public void await(String what, Poll poll) {
    boolean flagged = false;
    try {
      long pause = poll.next(0);
      for (int round = 1; pause != Poll.DONE; round++) {
        // A thread whose flag is set cannot park.
        flagged |= Thread.interrupted();
        if (flagged && interruptible) {
          throw interrupted(what);
        }
        park(poll, Math.min(pause, requireTime(what)));
        pause = poll.next(round);
      }
    } finally {
      if (flagged) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Parks once and briefly, which need not heed an interrupt, or throws for a timeout. */
  public void nap(String what, long nanos) {
    nap(Math.min(nanos, requireTime(what)));
  }

  static void nap(long nanos) {
    boolean flagged = Thread.interrupted();
    if (flagged) {
      // Setting the flag, as the last nap did, also leaves a permit that would cut this one short.
      LockSupport.parkNanos(1);
    }
    LockSupport.parkNanos(nanos);
    if (flagged) {
      Thread.currentThread().interrupt();
    }
  }

  private static void park(Object blocker, long nanos) {
    if (nanos == NEVER) {
      LockSupport.park(blocker);
    } else {
      LockSupport.parkNanos(blocker, nanos);
    }
  }

  /** Takes a lock, or throws as {@link #await} does. */
  void lock(String what, ReentrantLock lock) {
    boolean flagged = false;
    try {
      while (true) {
        try {
          lockInTime(what, lock);
          return;
        } catch (InterruptedException e) {
          flagged = true;
          if (interruptible) {
            throw interrupted(what);
          }
        }
      }
    } finally {
      if (flagged) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void lockInTime(String what, ReentrantLock lock) throws InterruptedException {
    long remaining = remainingNanos();
    if (remaining == NEVER) {
      lock.lockInterruptibly();
    } else if (!lock.tryLock(remaining, NANOSECONDS)) {
      throw timedOut(what);
    }
  }

  /** Throws what {@link #await} would before it parked. */
  public void check(String what) {
    if (interruptible && Thread.currentThread().isInterrupted()) {
      throw interrupted(what);
    }
    requireTime(what);
  }

  public boolean hasRunOutInNestedBlock() {
    return waitedInNestedBlocks.remainingOf(nestedTimeoutNanos) == 0;
  }

  public long remainingNanos() {
    return Math.min(
        waited.remainingOf(timeoutNanos), waitedInNestedBlocks.remainingOf(nestedTimeoutNanos));
  }

  private long requireTime(String what) {
    long remaining = remainingNanos();
    if (remaining == 0) {
      throw timedOut(what);
    }
    return remaining;
  }

  public TxnTimeoutException timedOut(String what) {
    return new TxnTimeoutException(message("Timed out", what), committed);
  }

  private TxnInterruptedException interrupted(String what) {
    return new TxnInterruptedException(message("Interrupted", what), committed);
  }

  private String message(String event, String what) {
    String message = event + " while waiting " + what + ".";
    return committed ? message + " The transaction before it has committed." : message;
  }

  /** Starts when it is first asked about a finite timeout. */
  private final class Stopwatch {
    private boolean running;
    private long start;

    long remainingOf(long timeoutNanos) {
      if (timeoutNanos == NEVER) {
        return NEVER;
      }
      long now = clock.getAsLong();
      if (!running) {
        running = true;
        start = now;
      }
      return Math.max(0, timeoutNanos - (now - start));
    }
  }
}
