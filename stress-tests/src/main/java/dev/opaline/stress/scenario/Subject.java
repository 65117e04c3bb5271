package dev.opaline.stress.scenario;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.Stm;
import java.util.concurrent.ThreadLocalRandom;

/** The memory under test in this JVM. */
final class Subject {
  private static final Engine ENGINE = Engine.chosen();
  private static final int CALLS_PER_CHANGE = 8;

  /** Set while this class is initialized, and not after. */
  private static Runnable changeOver = () -> {};

  /**
   * All samples share it, each with refs of its own. A memory for each sample would be slow to
   * make, and too young for TL2's commits ever to share a version.
   */
  static final Stm STM = ENGINE.create(changer -> changeOver = changer);

  private Subject() {}

  /** Now and then asks the adaptive engine to change over, while the other actor is under way. */
  static void disturb() {
    if (ThreadLocalRandom.current().nextInt(CALLS_PER_CHANGE) == 0) {
      changeOver.run();
    }
  }

  /**
   * Runs blocks as this engine's users would. Without a declaration SVA runs a block alone, and
   * with one the others leave their fastest paths.
   */
  static Atomic using(Access access) {
    return ENGINE == Engine.SVA ? STM.accessing(access) : STM;
  }
}
