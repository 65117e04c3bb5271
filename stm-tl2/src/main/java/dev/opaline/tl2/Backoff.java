package dev.opaline.tl2;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;

/**
 * One thread's pauses between attempts. They are random, so that two rivals do not collide again in
 * step. They grow for as long as conflicts come close together, over any number of transactions: at
 * a hot spot, threads get more done in long turns than by passing its cache line to and fro.
 */
final class Backoff {
  /** After this many failures the rival has probably lost its processor, and needs this one. */
  private static final int YIELD_FROM = 6;

  private static final int FIRST_SPINS = 8;
  private static final int MAX_DOUBLINGS = 9;

  /** So many attempts with no conflict halve the pause. */
  private static final int ATTEMPTS_TO_COOL = 16;

  private static final long SHORTEST_NAP_NANOS = 10_000;
  private static final int MAX_NAP_DOUBLINGS = 8;

  private int doublings;
  private int lastLoss;

  /**
   * Parks, for longer each time. A yield would not do: a scheduler may pass over whoever it
   * preempted.
   */
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  void nap(int count) {
    if (Thread.currentThread().isInterrupted()) {
      // It cannot park.
      Thread.yield();
    }
    LockSupport.parkNanos(this, SHORTEST_NAP_NANOS << Math.min(count, MAX_NAP_DOUBLINGS));
  }

  /** Pauses after the thread's attempt with this serial number has lost. */
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  void pause(int failures, int attempt) {
    int cooled = Integer.divideUnsigned(attempt - lastLoss, ATTEMPTS_TO_COOL);
    doublings = Math.min(Math.max(doublings - cooled, 0) + 1, MAX_DOUBLINGS);
    lastLoss = attempt;
    if (failures >= YIELD_FROM) {
      Thread.yield();
    }
    for (int spins = ThreadLocalRandom.current().nextInt(FIRST_SPINS << doublings);
        spins > 0;
        spins--) {
      Thread.onSpinWait();
    }
  }
}
