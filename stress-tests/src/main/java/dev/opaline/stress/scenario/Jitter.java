package dev.opaline.stress.scenario;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Random pauses that order no memory. Without them the quicker actor stays ahead, and the two meet
 * at the same point of a transaction every time, if at all. On the adaptive engine some also ask
 * for a change.
 */
final class Jitter {
  /** About as long as a short transaction. */
  private static final int SPINS = 32;

  private Jitter() {}

  static void pause() {
    pause(SPINS);
  }

  static void pause(int maxSpins) {
    Subject.disturb();
    for (int spins = ThreadLocalRandom.current().nextInt(maxSpins); spins > 0; spins--) {
      Thread.onSpinWait();
    }
  }
}
