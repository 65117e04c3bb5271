package dev.opaline.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.openjdk.jmh.util.ListStatistics;

/**
 * A throughput in operations a second.
 *
 * @param error half the width of its 99.9% confidence interval
 * @param forks the throughput in each JVM
 */
record Score(double throughput, double error, List<Double> forks) {
  private static final double CONFIDENCE = 0.999;

  /** Takes each fork's samples. */
  static Score of(List<double[]> forks) {
    ListStatistics all =
        new ListStatistics(forks.stream().flatMapToDouble(DoubleStream::of).toArray());
    return new Score(
        all.getMean(),
        all.getMeanErrorAt(CONFIDENCE),
        forks.stream().map(fork -> new ListStatistics(fork).getMean()).toList());
  }

  /** Gives both figures in multiples of {@code unit}. */
  String format(double unit) {
    String pattern = patternFor(throughput / unit);
    return String.format(Locale.ROOT, pattern + " ± " + pattern, throughput / unit, error / unit);
  }

  /** Two decimals, or as many as it takes to show two digits of a small number. */
  static String patternFor(double number) {
    int decimals = number > 0 ? 1 - (int) Math.floor(Math.log10(number)) : 0;
    return "%." + Math.max(decimals, 2) + "f";
  }
}
