package dev.opaline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PrivatizationTest {
  @ParameterizedTest
  @EnumSource
  void onlyASurpriseFailsTheDemo(Engine engine) {
    Privatization unfenced = Privatization.run(engine, false);
    Privatization fenced = Privatization.run(engine, true);
    assertThat(unfenced.status()).isEqualTo(ExitStatus.SUCCESS);
    assertThat(unfenced.toJson()).hasLineCount(1).contains("\"violated\"", "A fence on thread");
    assertThat(fenced.status()).isEqualTo(ExitStatus.SUCCESS);
    assertThat(new Privatization(engine, false, fenced.verdict()).status())
        .isEqualTo(ExitStatus.VIOLATION);
  }
}
