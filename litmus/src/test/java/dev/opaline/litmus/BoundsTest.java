package dev.opaline.litmus;

import static dev.opaline.litmus.Answer.Outcome.ALLOWED;
import static dev.opaline.litmus.Answer.Outcome.FORBIDDEN;
import static dev.opaline.litmus.Answer.Outcome.UNDECIDED;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.litmus.Answer.Outcome;
import dev.opaline.litmus.Answer.Question;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.language.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** No bound gives a wrong answer, on any target. */
class BoundsTest {
  private static final String PROGRAM = "shared x, y thread A { %s } thread B { %s } exists %s";

  @ParameterizedTest
  @CsvSource(delimiterString = " | ", textBlock = """
      while i < 9 { atomic { r = x; x = r + 1 }; i = i + 1 } | y = 1 | x == 9 | ALLOWED
      while i < 9 { atomic { r = x; x = r + 1 }; i = i + 1 } | y = 1 | x == 8 | FORBIDDEN
      while i < 500 { i = i + 1 }; x = i | y = 1 | x == 500 | ALLOWED
      while r == 0 { atomic { r = y } }; atomic { s = x } | atomic { x = 1; y = 1 } | A.s == 0 | FORBIDDEN
      while r == 0 { r = y; tries = tries + 1 }; s = x | x = 1; y = 1 | A.s == 0 | FORBIDDEN
      while n < 6 { r = y; n = n + 1 }; x = 1 | r = x; assume r == 1 | true | ALLOWED
      while true { } | fault | fault | ALLOWED
      atomic { r = y; x = 1; retry } | atomic { r = x }; if r == 1 { fault } | fault | FORBIDDEN
      """)
  void loopGetsTheSameProvedAnswerEverywhere(String a, String b, String question, Outcome outcome) {
    assertThat(everywhere(PROGRAM.formatted(a, b, question), Unrolling.RISING))
        .allSatisfy(answer -> {
          assertThat(answer.outcome()).as(answer.coverage()).isEqualTo(outcome);
          assertThat(answer.complete()).as(answer.coverage()).isTrue();
        });
  }

  @Test
  void runThatAFixedBoundCutsLeavesTheOutcomeUndecided() {
    String source = PROGRAM.formatted("while i < 4 { i = i + 1 }; x = i", "", "x == 4");

    assertThat(everywhere(source, new Unrolling(3, true))).allSatisfy(answer -> {
      assertThat(answer.outcome()).isEqualTo(UNDECIDED);
      assertThat(answer.complete()).isFalse();
      assertThat(answer.coverage()).contains("--unroll");
    });
  }

  @ParameterizedTest
  @CsvSource(delimiterString = " | ", textBlock = """
      x = 1; while i < 4 { i = i + 1 } | true
      x = 1; atomic { retry }          | true
      x = 1; while true { }            | true
      while i < 4 { i = i + 1 }; x = 1 | 'open'
      x = 1; assume false              | false
      """)
  void raceCountsInARunThatIsCutOrStuck(String code, String racy) {
    Program program = Trials.parse(PROGRAM.formatted(code, "atomic { x = 2 }", "true"));

    Answer answer = OnAtomic.answer(program, new Unrolling(3, true), Trials.deadline());

    assertThat(answer.to(Question.RACE).map(String::valueOf).orElse("open")).isEqualTo(racy);
  }

  @Test
  void everyOrderOfWholeTransactionsNeedsNoPreemption() {
    String draws =
        "atomic { a = x; x = a + 1 }; atomic { b = x; x = b + 1 }; atomic { c = x; x = c + 1 }";
    String source = "shared x thread A { %1$s } thread B { %1$s }".formatted(draws);

    for (EngineName engine : EngineName.values()) {
      assertThat(
              Trials.onEngine(source, engine, false).explore(OptionalInt.of(0)).states())
          .hasSize(20);
    }
  }

  @Test
  void fourThreadsOfTwoTransactionsGetABoundedAnswer() {
    String source = LongStream.range(0, 4)
        .mapToObj(
            "thread T%d { atomic { t = x; x = t + 1 }; atomic { u = x; x = u + 1 } }"::formatted)
        .collect(joining("\n", "shared x\n", "\nexists x != 8"));

    Answer answer = Trials.onEngine(source, EngineName.TL2, false).explore(OptionalInt.of(0));

    assertThat(answer.outcome()).isEqualTo(FORBIDDEN);
    assertThat(answer.complete()).isFalse();
  }

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("theorems.programs", 12));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noEngineForbidsWhatAtomicAllows(long seed) {
    String source = new RandomPrograms(seed).looping();
    List<String> states = Trials.onAtomic(source).states();

    for (String state : states.subList(Math.max(0, states.size() - 3), states.size())) {
      String asking = source + "exists " + state.replace(" = ", " == ").replace(",", " &&");
      for (EngineName engine : EngineName.values()) {
        assertThat(Trials.onEngine(asking, engine, false)
                .explore(OptionalInt.of(0))
                .outcome())
            .as("on %s:%n%s", engine, asking)
            .isEqualTo(ALLOWED);
      }
    }
  }

  private static List<Answer> everywhere(String source, Unrolling unrolling) {
    Program program = Trials.parse(source);
    List<Answer> answers = new ArrayList<>();
    answers.add(OnAtomic.answer(program, unrolling, Trials.deadline()));
    answers.add(OnHardware.answer(program, Model.TSO.architecture, unrolling, Trials.deadline()));
    for (EngineName engine : List.of(EngineName.TL2, EngineName.SVA, EngineName.LOCK)) {
      answers.add(new OnEngine(Trials.SHIPPED, engine, program, false, unrolling, Trials.deadline())
          .explore(OptionalInt.empty()));
    }
    return answers;
  }
}
