package dev.opaline.benchmarks.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.AbortCause;
import dev.opaline.Stm;
import dev.opaline.benchmarks.suite.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MedleyTest {
  @ParameterizedTest
  @MethodSource("dev.opaline.benchmarks.suite.Engine#general")
  void commitsAndFailsOnEveryEngine(String engine) {
    Stm stm = Engine.create(engine);
    new Medley(stm).run();

    assertThat(stm.statistics().commits()).isGreaterThan(12);
    assertThat(stm.statistics().aborts(AbortCause.EXCEPTION)).isEqualTo(1);
  }
}
