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
            | Workload | Threads | ours | a | b | lock | Ratio |
            |---|--:|--:|--:|--:|--:|--:|
            | `work` | 1 | 8.00 ± 0.80 | 4.00 ± 0.40 | 1.00 ± 0.10 | 50.00 ± 5.00 | **2.00x** |
            | `work` | 2 | 16.00 ± 1.60 | 1.00 ± 0.10 | 2.00 ± 0.20 | 50.00 ± 5.00 | **8.00x** |
            | Geometric mean |  |  |  |  |  | **4.00x** |
            """)
        .contains(
            "Millions of operations",
            "ours over the fastest of a, b, with its range over the forks.");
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
