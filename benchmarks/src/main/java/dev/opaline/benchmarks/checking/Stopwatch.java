package dev.opaline.benchmarks.checking;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.Verdict.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Times checks in turns. One takes long enough for a plain clock, so this does without JMH. */
record Stopwatch(int rounds) {
  /** A short check is repeated for this long in each turn. */
  private static final long LEAST_NANOS = 300_000_000;

  /** Reads a file and checks it, and throws if the outcome is not the expected one. */
  static Runnable check(Path file, Condition condition, Outcome expected) {
    return () -> {
      try {
        Verdict verdict = Checker.create().check(History.read(file), condition);
        if (verdict.outcome() != expected) {
          throw new IllegalStateException("Expected " + expected + ", but got: " + verdict);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  /** The median time of each check, in milliseconds. */
  double[] time(List<Runnable> checks) {
    // Without a warm-up a short history would pay for compilation, and flatter the ratios.
    checks.forEach(Runnable::run);
    double[][] times = new double[checks.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < checks.size(); i++) {
        times[i][round] = meanMillis(checks.get(i));
      }
    }
    return Arrays.stream(times)
        .mapToDouble(each -> Arrays.stream(each).sorted().toArray()[rounds / 2])
        .toArray();
  }

  private static double meanMillis(Runnable check) {
    long nanos = 0;
    int runs = 0;
    for (; nanos < LEAST_NANOS; runs++) {
      // No run should pay for the garbage of the one before.
      System.gc();
      long start = System.nanoTime();
      check.run();
      nanos += System.nanoTime() - start;
    }
    return nanos / 1e6 / runs;
  }
}
