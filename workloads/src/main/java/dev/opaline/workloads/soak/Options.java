package dev.opaline.workloads.soak;

import dev.opaline.Atomic;
import java.time.Duration;
import java.util.random.RandomGenerator;

/** The ways to run a block that leave its effect the same, if it has any. */
final class Options {
  private static final int LONGEST_TIMEOUT_NANOS = 200_000;

  private Options() {}

  /** Gives the blocks a name, and now and then another option too. */
  static Atomic any(Atomic blocks, String name, RandomGenerator random) {
    Atomic named = blocks.named(name);
    return switch (random.nextInt(32)) {
      case 0 -> named.irrevocable();
      case 1 -> named.uninterruptibly();
      case 2, 3 -> named.withTimeout(briefly(random));
      default -> named;
    };
  }

  static Duration briefly(RandomGenerator random) {
    return Duration.ofNanos(random.nextInt(LONGEST_TIMEOUT_NANOS));
  }
}
