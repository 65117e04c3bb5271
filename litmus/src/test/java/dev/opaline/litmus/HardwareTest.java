package dev.opaline.litmus;

import static dev.opaline.litmus.Answer.Outcome.ALLOWED;
import static dev.opaline.litmus.Answer.Outcome.FORBIDDEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.litmus.language.UnsupportedProgramException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HardwareTest {
  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      x = 1; a = y          | y = 1; b = x               | A.a == 0 && B.b == 0 | TSO ARMV8 POWER
      x = 1; barrier; a = y | y = 1; barrier; b = x      | A.a == 0 && B.b == 0 |
      x = 1; y = 1          | a = y; b = x               | B.a == 1 && B.b == 0 | ARMV8 POWER
      x = 1; barrier; y = 1 | a = y; b = x after a       | B.a == 1 && B.b == 0 |
      x = 1; barrier; y = 1 | a = y; if a == 1 { b = x } | B.a == 1 && B.b == 0 | ARMV8 POWER
      a = x; y = 1          | b = y; x = 1               | A.a == 1 && B.b == 1 | ARMV8 POWER
      a = x; y = a - a + 1  | b = y; if b == 1 { x = 1 } | A.a == 1 && B.b == 1 |
      x = 1                 | a = x; b = x               | B.a == 1 && B.b == 0 |
      # Power's propagation order needs a barrier, and lifting adds none.
      atomic { x = 1; y = 1 }         | a = y; b = x after a | B.a == 1 && B.b == 0 | POWER
      atomic { x = 1; y = 1 }         | atomic { a = y; b = x } | B.a == 1 && B.b == 0 |
      atomic relaxed { x = 1; y = 1 } | a = y; b = x after a | B.a == 1 && B.b == 0 | ARMV8 POWER
      atomic { x = 1; abort }         | a = x                | B.a == 1             |
      """)
  void outcomeIsAllowedOnJustTheseModels(String a, String b, String outcome, String models) {
    String source =
        "shared x, y thread A { %s } thread B { %s } exists %s".formatted(a, b, outcome);

    assertThat(Stream.of(Model.values())
            .filter(model -> model.answer(source).outcome() == ALLOWED)
            .map(Model::name))
        .containsExactly(models == null ? new String[0] : models.split(" "));
  }

  @Test
  void onlyPowerShowsIndependentWritesInTwoOrders() {
    String source = """
        shared x, y
        thread A { x = 1 }
        thread B { y = 1 }
        thread C { a = x; b = y after a }
        thread D { a = y; b = x after a }
        exists C.a == 1 && C.b == 0 && D.a == 1 && D.b == 0
        """;

    assertThat(Model.POWER.answer(source).outcome()).isEqualTo(ALLOWED);
    assertThat(Model.ARMV8.answer(source).outcome()).isEqualTo(FORBIDDEN);
  }

  @Test
  void forbiddenOutcomeNamesTheAxiomAndTheCycle() {
    Answer answer = Model.SC.answer(
        "shared x, y thread A { x = 1; a = y } thread B { y = 1; b = x } exists A.a == 0 && B.b == 0");

    assertThat(answer.coverage())
        .contains(
            "GlobalHappensBefore",
            "a:W x=1 -po-> b:R y=0 -fr-> c:W y=1 -po-> d:R x=0 -fr-> a:W x=1");
  }

  @Test
  void allowedOutcomeShowsARunOfTheAutomatonAndTheTransactionOrder() {
    Answer answer = Model.TSO.answer(
        "shared x thread A { atomic { a = x } } thread B { atomic { x = 1 } } exists A.a == 1");

    assertThat(answer.witness().orElseThrow().lines())
        .containsSubsequence(
            "b -rf-> a",
            "  local write b:W x=1",
            "  publication b:W x=1",
            "  global read a:R x=1",
            "Transaction order: B.1, A.1");
  }

  @Test
  void withNoQuestionAllFinalStatesAreListed() {
    String source = "shared x, y thread A { x = 1; a = y } thread B { y = 1; b = x }";

    assertThat(Model.SC.answer(source).states()).hasSize(3);
    assertThat(Model.TSO.answer(source).states()).hasSize(4);
  }

  @Test
  void suspendedTransactionIsAtomicAroundTheCodeInItsMidst() {
    String source = """
        shared x, y
        transaction t isolated
        thread A { within t { x = 1 }; n = 5; within t { y = 1 }; if commits t { done = 1 } }
        thread B { a = x; b = y after a }
        exists %s
        """;

    assertThat(Model.ARMV8.answer(source.formatted("B.a == 1 && B.b == 0")).outcome())
        .isEqualTo(FORBIDDEN);
    assertThat(Model.ARMV8.answer(source.formatted("B.a == 1 && A.done == 1")).outcome())
        .isEqualTo(ALLOWED);
    assertThat(Model.ARMV8.answer(source.formatted("A.n == 5 && A.done == 0")).outcome())
        .isEqualTo(ALLOWED);
    assertThat(Model.ARMV8.answer(source.formatted("B.a == 1 && A.done == 0")).outcome())
        .isEqualTo(FORBIDDEN);
  }

  @Test
  void transactionThatTwoThreadsShareIsOneUnit() {
    String source = """
        shared x, y
        transaction t %s
        thread A { within t { x = 1 } }
        thread B { within t { y = 1 } }
        thread C { a = x; b = y }
        exists C.a == 1 && C.b == 0
        """;

    assertThat(Model.SC.answer(source.formatted("isolated")).outcome()).isEqualTo(FORBIDDEN);
    assertThat(Model.SC.answer(source.formatted("relaxed")).outcome()).isEqualTo(ALLOWED);
  }

  @Test
  void childCommitsOnlyIfItsParentDoes() {
    String source = """
        shared x
        transaction outer isolated
        transaction inner isolated in outer
        thread A { within inner { x = 1 }; if commits outer { kept = 1 } }
        exists x == %d && A.kept == %d
        """;

    assertThat(Model.SC.answer(source.formatted(1, 0)).outcome()).isEqualTo(FORBIDDEN);
    assertThat(Model.SC.answer(source.formatted(0, 1)).outcome()).isEqualTo(ALLOWED);
  }

  @Test
  void tooManyEventsAreRefused() {
    assertThatThrownBy(() -> Model.SC.answer("shared x thread A { " + "x = 1; ".repeat(70) + "}"))
        .isInstanceOf(UnsupportedProgramException.class)
        .hasMessageContaining("64");
  }
}
