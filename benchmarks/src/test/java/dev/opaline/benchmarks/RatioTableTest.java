package dev.opaline.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.benchmarks.suite.Contender;
import dev.opaline.benchmarks.suite.Contender.Role;
import dev.opaline.benchmarks.suite.Suite;
import dev.opaline.benchmarks.suite.Suite.Row;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RatioTableTest {
  private static final Suite SUITE = new Suite(
      "example",
      Object.class,
      List.of("work"),
      List.of(1, 2),
      List.of(
          new Contender("ours", Role.SUBJECT),
          new Contender("a", Role.BASELINE),
          new Contender("b", Role.BASELINE),
          new Contender("lock", Role.CONTEXT)),
      List.of());

  private static final List<Result> RESULTS =
      List.of(result(1, 8e6, 4e6, 1e6), result(2, 16e6, 1e6, 2e6));

  @Test
  void dividesByTheFastestBaselineOfEachRowAndTakesTheGeometricMean() {
    assertThat(new RatioTable(SUITE, RESULTS).markdown())
        .startsWith("""
            | Workload | Threads | ours | a | b | lock | ours / a or b |
            |---|--:|--:|--:|--:|--:|--:|
            | `work` | 1 | 8.00 ± 0.80 | 4.00 ± 0.40 | 1.00 ± 0.10 | 50.00 ± 5.00 | **2.00x** |
            | `work` | 2 | 16.00 ± 1.60 | 1.00 ± 0.10 | 2.00 ± 0.20 | 50.00 ± 5.00 | **8.00x** |
            | Geometric mean |  |  |  |  |  | **4.00x** |
            | Least |  |  |  |  |  | **2.00x** |
            """)
        .contains(
            "Millions of operations",
            "with their range over the forks: ours over the fastest of a, b.");
  }

  @Test
  void setsEnginesOverTheLockEachOtherAndTheirEarlierSelves() {
    Suite suite = SUITE
        .without(SUITE.contenderNames())
        .with(List.of(
            new Contender("tl2", Role.SUBJECT),
            new Contender("global-lock", Role.SUBJECT),
            new Contender("lock", Role.LOCK),
            new Contender("tl2@before", Role.CONTEXT)));
    Result result = new Result(
        new Row("work", 1),
        Map.of(
            "tl2", score(6), "global-lock", score(3), "lock", score(12), "tl2@before", score(4)));

    assertThat(new RatioTable(suite, List.of(result)).markdown())
        .contains(
            "| tl2 / lock | tl2 / global-lock |",
            "| **0.50x** | **2.00x** |",
            "- global-lock over lock: **0.25x**",
            "- tl2 over tl2@before: **1.50x**");
  }

  @Test
  void contrastsTwoRowsIfBothWereMeasured() {
    Suite suite = new Suite(
        "example",
        Object.class,
        SUITE.workloads(),
        SUITE.threadCounts(),
        SUITE.contenders(),
        List.of(),
        List.of(new Suite.Contrast(new Row("work", 2), new Row("work", 1))));

    assertThat(new RatioTable(suite, RESULTS).markdown())
        .endsWith("- work x2 over work x1: ours **2.00x**\n");
    assertThat(new RatioTable(suite, RESULTS.subList(0, 1)).markdown()).doesNotContain("work x2");
  }

  @Test
  void hasNoRatioWithoutABaseline() {
    assertThat(new RatioTable(SUITE.only(List.of("ours", "lock")), RESULTS).markdown())
        .contains("| `work` | 1 | 8.00 ± 0.80 | 50.00 ± 5.00 |\n")
        .doesNotContain("Ratio", "Geometric mean");
  }

  @Test
  void showsSlowSuitesInASmallerUnit() {
    Suite narrowed = SUITE.only(List.of("ours", "a"));

    assertThat(new RatioTable(narrowed, List.of(result(1, 3000, 2000, 0))).markdown())
        .contains("| 3.00 ± 0.30 | 2.00 ± 0.20 | **1.50x** |", "Thousands of operations");
  }

  @Test
  void showsTwoDigitsOfAFigureFarBelowTheRest() {
    Suite narrowed = SUITE.only(List.of("ours", "a"));

    assertThat(new RatioTable(narrowed, List.of(result(1, 30, 2e6, 0))).markdown())
        .contains("| 0.000030 ± 0.000003 | 2.00 ± 0.20 | **0.000015x** |");
  }

  @Test
  void givesTheRangeOfTheRatioOverForksThatRanTogether() {
    Score ours = Score.of(List.of(new double[] {3, 5}, new double[] {8, 8}));
    Score theirs = Score.of(List.of(new double[] {4, 4}, new double[] {2, 2}));
    Result result = new Result(new Row("work", 1), Map.of("ours", ours, "a", theirs));

    assertThat(new RatioTable(SUITE.only(List.of("ours", "a")), List.of(result)).markdown())
        .contains("**2.00x** (1.0–4.0)");
  }

  private static Result result(int threads, double ours, double a, double b) {
    return new Result(
        new Row("work", threads),
        Map.of("ours", score(ours), "a", score(a), "b", score(b), "lock", score(50e6)));
  }

  private static Score score(double throughput) {
    return new Score(throughput, throughput / 10, List.of(throughput));
  }
}
