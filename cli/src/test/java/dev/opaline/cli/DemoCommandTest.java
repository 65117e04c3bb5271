package dev.opaline.cli;

import static dev.opaline.cli.Invocation.opaline;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DemoCommandTest {
  @Test
  void bothWorkloadsHoldOnEachEngine() {
    Invocation demo = opaline("demo", "--seconds", 0.05);
    assertThat(demo.status()).isZero();
    assertThat(demo.err()).isEmpty();
    for (Engine engine : Engine.values()) {
      String row = engine + " +[0-9,]+ +[0-9,]+ +";
      assertThat(demo.out())
          .containsPattern(row + "unchecked +1,024,000 in the bank")
          .containsPattern(row + "holds +1,024,000 in the bank")
          .containsPattern(row + "holds +[0-9]+ of 600 routes laid");
    }
    assertThat(demo.out())
        .contains("the last seat was sold twice", "read seats = 1", "every order was covered");
  }
}
