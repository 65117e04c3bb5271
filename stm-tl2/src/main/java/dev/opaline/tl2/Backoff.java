package dev.opaline.tl2;

import java.util.concurrent.ThreadLocalRandom;

/** The pause between attempts. It is random, so that two rivals do not collide again in step. */
final class Backoff {
  /** After this many failures the rival has probably lost its processor, and needs this one. */
  private static final int YIELD_FROM = 6;

  private static final int FIRST_SPINS = 8;

  private Backoff() {}

  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  static void pause(int failures) {
    if (failures >= YIELD_FROM) {
      Thread.yield();
    }
    int limit = FIRST_SPINS << Math.min(failures, YIELD_FROM);
    for (int spins = ThreadLocalRandom.current().nextInt(limit); spins > 0; spins--) {
      Thread.onSpinWait();
    }
  }
}
