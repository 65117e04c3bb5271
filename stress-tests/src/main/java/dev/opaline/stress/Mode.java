package dev.opaline.stress;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How hard a run tries. */
enum Mode {
  /** One JVM for each test, whose code goes from the interpreter through both compilers. */
  SHORT("-iters 1 -time 500 -af NONE -pth false -jvmArgs -XX:+TieredCompilation"),

  /** One JVM each for the interpreter, C1, C2, and C2 with its scheduling randomized. */
  LONG("-iters 2 -time 1000 -af NONE"),

  /** The same JVMs for longer, with the actors pinned to cores in each way that there is. */
  SOAK("-iters 20 -time 1000 -af LOCAL");

  /** Transactions take long enough for actors to drift apart in jcstress's usual strides of 256. */
  private static final String COMMON = "-sc false -strideSize 8 -strideCount 64 ";

  private final String options;

  Mode(String options) {
    this.options = options;
  }

  static Optional<Mode> named(String name) {
    return Arrays.stream(values())
        .filter(mode -> mode.name().toLowerCase(Locale.ROOT).equals(name))
        .findFirst();
  }

  List<String> jcstressOptions() {
    return List.of((COMMON + options).split(" "));
  }
}
