package dev.opaline.workloads.soak;

import java.util.random.RandomGenerator;

/** What a block throws in order to be rolled back. */
final class PlannedFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  PlannedFailure() {
    super(null, null, false, false);
  }

  static void onceIn(int times, RandomGenerator random) {
    if (random.nextInt(times) == 0) {
      throw new PlannedFailure();
    }
  }
}
