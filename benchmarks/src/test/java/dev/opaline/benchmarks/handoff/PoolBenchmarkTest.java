package dev.opaline.benchmarks.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class PoolBenchmarkTest {
  static final List<String> CONTENDERS = PoolBenchmark.SUITE.contenderNames();

  @ParameterizedTest
  @FieldSource("CONTENDERS")
  void everyItemIsTakenAndTheTakersEnd(String contender) throws InterruptedException {
    PoolBenchmark pool = new PoolBenchmark();
    pool.contender = contender;
    pool.startTakers();
    for (int i = 0; i < 20; i++) {
      pool.flood();
      pool.trickle();
    }
    pool.stopTakers();

    assertThat(pool.taken.sum()).isEqualTo(40);
  }
}
