package dev.opaline.benchmarks;

import java.util.Locale;

/** A throughput in operations a second, and half the width of its 99.9% confidence interval. */
record Score(double throughput, double error) {
  /** Gives both figures in multiples of {@code unit}. */
  String format(double unit) {
    String pattern = throughput < unit / 10 ? "%.4f ± %.4f" : "%.2f ± %.2f";
    return String.format(Locale.ROOT, pattern, throughput / unit, error / unit);
  }
}
