package dev.opaline.benchmarks;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.opaline.benchmarks.suite.Contender.Role;
import dev.opaline.benchmarks.suite.Suite;
import dev.opaline.benchmarks.suite.Suite.Contrast;
import dev.opaline.benchmarks.suite.Suite.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A suite's results as Markdown, with its {@link Ratio}s. */
final class RatioTable {
  private final Suite suite;
  private final List<Result> results;
  private final List<String> contenders;
  private final List<Ratio> columns;
  private final List<Ratio> footnotes;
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
    this.suite = suite;
    this.results = results;
    contenders = suite.contenderNames();
    columns = Ratio.columnsOf(suite);
    footnotes = Ratio.footnotesOf(suite);
    unit = Unit.toShow(results.stream()
        .flatMap(result -> contenders.stream().map(result::score))
        .mapToDouble(Score::throughput)
        .max()
        .orElse(0));
  }

  String markdown() {
    List<String> headings = new ArrayList<>(List.of("Workload", "Threads"));
    headings.addAll(contenders);
    columns.forEach(ratio -> headings.add(ratio.heading()));
    StringBuilder text = new StringBuilder(line(headings));
    text.append("|---|").append("--:|".repeat(headings.size() - 1)).append('\n');
    results.forEach(result -> text.append(line(cells(result))));
    if (!columns.isEmpty()) {
      text.append(summary("Geometric mean", ratio -> ratio.geometricMean(results)));
      text.append(summary("Least", ratio -> ratio.least(results)));
    }
    text.append('\n').append(caption()).append('\n');
    for (Ratio ratio : footnotes) {
      text.append("- %s: %s as a geometric mean, and at least %s\n"
          .formatted(ratio, times(ratio.geometricMean(results)), times(ratio.least(results))));
    }
    suite.contrasts().forEach(contrast -> text.append(contrastLine(contrast)));
    return text.toString();
  }

  /** Empty if the suite has been narrowed so that it lacks one side. */
  private String contrastLine(Contrast contrast) {
    Map<Row, Result> byRow = results.stream().collect(toMap(Result::row, result -> result));
    Result top = byRow.get(contrast.row());
    Result bottom = byRow.get(contrast.over());
    List<String> subjects = suite.contenderNames(Role.SUBJECT);
    if (top == null || bottom == null || subjects.isEmpty()) {
      return "";
    }
    return subjects.stream()
        .map(name ->
            name + " " + times(top.score(name).throughput() / bottom.score(name).throughput()))
        .collect(joining(", ", "- " + contrast.row() + " over " + contrast.over() + ": ", "\n"));
  }

  private List<String> cells(Result result) {
    List<String> cells = new ArrayList<>();
    cells.add("`" + result.row().workload() + "`");
    cells.add(Integer.toString(result.row().threads()));
    contenders.forEach(contender -> cells.add(result.score(contender).format(unit.size)));
    columns.forEach(ratio -> cells.add(times(ratio.in(result)) + range(ratio.overForks(result))));
    return cells;
  }

  private String summary(String label, ToDoubleFunction<Ratio> figure) {
    List<String> cells = new ArrayList<>(List.of(label));
    cells.addAll(Collections.nCopies(contenders.size() + 1, ""));
    columns.forEach(ratio -> cells.add(times(figure.applyAsDouble(ratio))));
    return line(cells);
  }

  private String caption() {
    String scores =
        unit.label + " a second, all threads together, with the 99.9% confidence interval.";
    return columns.isEmpty()
        ? scores + "\n"
        : columns.stream()
            .map(Ratio::toString)
            .collect(joining("; ", scores + " Ratios, with their range over the forks: ", ".\n"));
  }

  private static String range(DoubleSummaryStatistics ratios) {
    return ratios.getCount() < 2
        ? ""
        : String.format(Locale.ROOT, " (%.1f–%.1f)", ratios.getMin(), ratios.getMax());
  }

  private static String times(double ratio) {
    return String.format(Locale.ROOT, "**" + Score.patternFor(ratio) + "x**", ratio);
  }

  private static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
