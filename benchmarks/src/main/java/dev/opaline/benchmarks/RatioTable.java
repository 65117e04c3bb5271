package dev.opaline.benchmarks;

import dev.opaline.benchmarks.suite.Contender.Role;
import dev.opaline.benchmarks.suite.Suite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A suite's results as Markdown, with the ratio of its subject to the fastest baseline. */
final class RatioTable {
  private final List<Result> results;
  private final List<String> contenders;
  private final List<String> subjects;
  private final List<String> baselines;
  private final Unit unit;

  /** The largest unit that the best score fills keeps both fast and slow suites readable. */
  private enum Unit {
    MILLIONS(1e6, "Millions of operations"),
    THOUSANDS(1e3, "Thousands of operations"),
    ONES(1, "Operations");

    final double size;
    final String label;

    Unit(double size, String label) {
      this.size = size;
      this.label = label;
    }

    static Unit toShow(double throughput) {
      if (throughput >= MILLIONS.size) {
        return MILLIONS;
      }
      return throughput >= THOUSANDS.size ? THOUSANDS : ONES;
    }
  }

  RatioTable(Suite suite, List<Result> results) {
    this.results = results;
    contenders = suite.contenderNames();
    subjects = suite.contenderNames(Role.SUBJECT);
    baselines = suite.contenderNames(Role.BASELINE);
    unit = Unit.toShow(results.stream()
        .mapToDouble(result -> fastest(result, contenders))
        .max()
        .orElse(0));
  }

  String markdown() {
    List<String> headings = new ArrayList<>(List.of("Workload", "Threads"));
    headings.addAll(contenders);
    if (hasRatios()) {
      headings.add("Ratio");
    }
    StringBuilder text = new StringBuilder(line(headings));
    text.append("|---|").append("--:|".repeat(headings.size() - 1)).append('\n');
    results.forEach(result -> text.append(line(cells(result))));
    if (hasRatios()) {
      List<String> summary = new ArrayList<>(List.of("Geometric mean"));
      summary.addAll(Collections.nCopies(headings.size() - 2, ""));
      summary.add(times(geometricMean()));
      text.append(line(summary));
    }
    return text.append('\n').append(caption()).append('\n').toString();
  }

  private List<String> cells(Result result) {
    List<String> cells = new ArrayList<>();
    cells.add("`" + result.row().workload() + "`");
    cells.add(Integer.toString(result.row().threads()));
    contenders.forEach(contender -> cells.add(result.score(contender).format(unit.size)));
    if (hasRatios()) {
      cells.add(times(ratio(result)) + rangeOverForks(result));
    }
    return cells;
  }

  private String caption() {
    String scores =
        unit.label + " a second, all threads together, with the 99.9% confidence interval.";
    if (!hasRatios()) {
      return scores;
    }
    String baseline =
        (baselines.size() > 1 ? "the fastest of " : "") + String.join(", ", baselines);
    return scores + " The ratio is " + subjects.get(0) + " over " + baseline
        + ", with its range over the forks.";
  }

  /** A narrowed suite may lack one side of the ratio. */
  boolean hasRatios() {
    return !subjects.isEmpty() && !baselines.isEmpty();
  }

  double ratio(Result result) {
    return fastest(result, subjects) / fastest(result, baselines);
  }

  private String rangeOverForks(Result result) {
    List<Double> subject = result.score(subjects.get(0)).forks();
    List<Double> rival = baselines.stream()
        .map(result::score)
        .max(Comparator.comparingDouble(Score::throughput))
        .orElseThrow()
        .forks();
    DoubleSummaryStatistics ratios = IntStream.range(0, subject.size())
        .mapToDouble(fork -> subject.get(fork) / rival.get(fork))
        .summaryStatistics();
    return subject.size() < 2
        ? ""
        : String.format(Locale.ROOT, " (%.1f–%.1f)", ratios.getMin(), ratios.getMax());
  }

  private double geometricMean() {
    return Math.exp(
        results.stream().mapToDouble(this::ratio).map(Math::log).average().orElseThrow());
  }

  private static double fastest(Result result, List<String> among) {
    return among.stream()
        .map(result::score)
        .mapToDouble(Score::throughput)
        .max()
        .orElseThrow();
  }

  private static String times(double ratio) {
    return String.format(Locale.ROOT, "**%.2fx**", ratio);
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
