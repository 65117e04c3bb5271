package dev.opaline.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ChartTest {
  @Test
  void barsGrowByDoublingsToEitherSideOfParity() {
    Chart chart = new Chart("title");
    chart.add("ahead", 4);
    chart.add("behind", 0.5);

    assertThat(chart.svg())
        .containsSubsequence(
            ">ahead<",
            "x='330'",
            "width='180'",
            "4.00x",
            ">behind<",
            "x='240'",
            "width='90'",
            "0.50x");
  }
}
