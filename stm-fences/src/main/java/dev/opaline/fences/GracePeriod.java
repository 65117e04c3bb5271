package dev.opaline.fences;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/**
 * The time until every transaction that was active at one moment has ended. For one waiter.
 *
 * <p>The waiter polls. Being woken instead would put a store-load fence at the end of every
 * transaction, for the sake of the few that a fence waits long for. Each pause is an eighth of the
 * time waited so far, which bounds both the added delay and the number of polls.
 */
public final class GracePeriod {
  private static final int SPINS = 256;
  private static final long SHORTEST_PAUSE = MICROSECONDS.toNanos(10);
  private static final long LONGEST_PAUSE = MILLISECONDS.toNanos(10);

  /** A transaction, known by the epoch that its participant shows while it runs. */
  record Active(Participant participant, long epoch) {
    boolean hasEnded() {
      return participant.epoch() != epoch;
    }
  }

  private final List<Active> awaited;
  private int ended;

  GracePeriod(List<Active> awaited) {
    this.awaited = awaited;
  }

  /** Whether all have ended. If so, all that they did happens before this call returns. */
  public boolean isOver() {
    while (ended < awaited.size() && awaited.get(ended).hasEnded()) {
      ended++;
    }
    return ended == awaited.size();
  }

  /**
   * Spins briefly and then parks until the period is over.
   *
   * @return false if the time ran out first
   */
  public boolean await(long timeoutNanos) throws InterruptedException {
    for (int spin = 0; spin < SPINS; spin++) {
      if (isOver()) {
        return true;
      }
      Thread.onSpinWait();
    }
    long start = System.nanoTime();
    while (!isOver()) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      long waited = System.nanoTime() - start;
      if (waited >= timeoutNanos) {
        return false;
      }
      LockSupport.parkNanos(this, Math.min(pauseAfter(waited), timeoutNanos - waited));
    }
    return true;
  }

  /** Returns a future that completes when the period is over. No thread is tied up meanwhile. */
  public CompletableFuture<Void> toFuture() {
    if (isOver()) {
      return CompletableFuture.allOf();
    }
    CompletableFuture<Void> over = new CompletableFuture<>();
    pollLater(over, System.nanoTime());
    return over;
  }

  private void pollLater(CompletableFuture<Void> over, long start) {
    long pause = pauseAfter(System.nanoTime() - start);
    CompletableFuture.delayedExecutor(pause, NANOSECONDS, Runnable::run).execute(() -> {
      if (isOver()) {
        // This is the JDK's one timer thread, which must not run the user's callbacks.
        over.defaultExecutor().execute(() -> over.complete(null));
      } else {
        pollLater(over, start);
      }
    });
  }

  private static long pauseAfter(long waited) {
    return Math.max(SHORTEST_PAUSE, Math.min(waited / 8, LONGEST_PAUSE));
  }
}
