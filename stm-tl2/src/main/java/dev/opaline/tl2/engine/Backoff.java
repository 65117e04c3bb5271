package dev.opaline.tl2.engine;

import dev.opaline.engine.Context;
import dev.opaline.wait.Polling;
import java.util.concurrent.ThreadLocalRandom;

/**
 * One thread's pauses. Those between attempts are random, so that two rivals do not collide again
 * in step. They grow for as long as conflicts come close together, over any number of transactions:
 * at a hot spot, threads get more done in long turns than by passing its cache line to and fro.
 */
final class Backoff {
  private static final String WAITING = "for another transaction to commit";

  /** Commits hold their locks briefly. */
  static final int LOCK_SPINS = 64;

  /** So many naps last about a tenth of a second. */
  private static final int LOCK_NAPS = 36;

  private static final int FIRST_SPINS = 8;
  private static final int MAX_DOUBLINGS = 9;

  /** So many attempts with no conflict halve the pause. */
  private static final int ATTEMPTS_TO_COOL = 16;

  private final Context context;
  private int doublings;
  private int lastLoss;

  Backoff(Context context) {
    this.context = context;
  }

  /**
   * Waits a little for the holder of a lock. One that outlasts the spins has probably lost its
   * processor, and a new attempt would only meet it again, so this parks.
   *
   * @param round counts the calls for one access or commit, from 0
   * @param certain whether the caller never gives way
   * @return false if it is time to give way
   */
  boolean awaitLock(int round, boolean certain) {
    int naps = round - LOCK_SPINS;
    if (naps < 0) {
      Thread.onSpinWait();
      return true;
    }
    if (naps >= LOCK_NAPS) {
      // The holder may be in the action of a commitWith, which can take any time.
      context.deadline().check(WAITING);
      if (!certain) {
        return false;
      }
    }
    context.deadline().nap(WAITING, Polling.pause(naps));
    return true;
  }

  /** Pauses after an attempt has lost. */
  void afterLoss() {
    int attempt = context.attempts();
    int cooled = Integer.divideUnsigned(attempt - lastLoss, ATTEMPTS_TO_COOL);
    doublings = Math.min(Math.max(doublings - cooled, 0) + 1, MAX_DOUBLINGS);
    lastLoss = attempt;
    int spins = ThreadLocalRandom.current().nextInt(FIRST_SPINS << doublings);
    for (int spin = 0; spin < spins; spin++) {
      Thread.onSpinWait();
    }
  }
}
