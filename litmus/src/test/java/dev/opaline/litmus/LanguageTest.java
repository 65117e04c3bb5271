package dev.opaline.litmus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.Warnings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
  @ParameterizedTest
  @CsvSource(delimiterString = " => ", textBlock = """
      x = 1 + 2 * 3 - 4 - 1 => x = 2
      x = -7 / 2 + -7 % 4 => x = -6
      x = 1 << 2 + 1 | 5 & ~1 ^ 2 => x = 14
      x = 1 < 2 == 2 >= 2 ? !0 : 9 => x = 1
      x = 0 && 1 / 0 => x = 0
      x = 1 / 0 => fault
      atomic { x = 1; add x, 2; add x -1 }; snapshot { add = x } => T.add = 2, x = 2
      if false { x = 1 } else if true { x = 2 } else { x = 3 } => x = 2
      while r < 3 { r = r + 1 }; x = r; r = 0 => x = 3
      atomic { x = 1; r = x; abort } => x = 0
      atomic isolated { x = 1; r = x; abort } => T.r = 1, x = 0
      atomic { x = 1; atomic { x = 2; abort }; r = x } => T.r = 1, x = 1
      """)
  void codeEndsInTheRightState(String code, String state) {
    assertThat(statesOf("shared x thread T { " + code + " }")).containsExactly(state);
  }

  @Test
  void runsThatBreakAnAssumptionAreDropped() {
    assertThat(statesOf("shared x thread A { x = 1 } thread B { r = x; assume r }"))
        .containsExactly("B.r = 1, x = 1");
  }

  @Test
  void faultSatisfiesOnlyAQuestionThatAsksForIt() {
    String program = "shared x thread T { fault } exists ";

    assertThat(Trials.onAtomic(program + "fault").outcome()).hasToString("allowed");
    assertThat(Trials.onAtomic(program + "x == 0").outcome()).hasToString("forbidden");
  }

  @ParameterizedTest
  @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
      `` => line 1, column 1: expected "thread", but the file ends
      shared x, x => column 11: x is declared twice
      shared x = 99999999999999999999 => column 12: "99999999999999999999" is not a 64-bit integer
      thread T { r = 1 => column 17: expected a statement or "}", but the file ends
      thread T { r = $ } => column 16: "$" has no meaning here
      thread T {} thread T {} => column 20: there are two threads named T
      shared x thread T { add x, 1 } => column 21: add belongs inside an atomic block
      shared x thread T { snapshot { atomic { x = 1 } } } => column 41: a snapshot can only read
      thread T { abort } => column 12: abort belongs inside an atomic block
      thread T { atomic { fence } } => column 21: fence belongs outside an atomic block
      shared x, y thread T { x = y } => column 28: y is shared
      shared x, y thread T { atomic uses x { y = 1 } } => column 40: y is missing from the block's "uses"
      shared x thread T { atomic uses x:0 {} } => column 35: a bound must be from 1
      thread T { r = 1 } exists r == 1 => column 27: r is not a shared variable
      thread T { r = 1 } exists T.s == 1 => column 29: thread T has no register s
      """)
  void faultInTheTextIsPlacedAndNamed(String source, String message) {
    assertThatExceptionOfType(BadProgramException.class)
        .isThrownBy(() -> Trials.parse(source))
        .withMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(delimiterString = " => ", textBlock = """
      flag = 1; r = flga => flga is a register of T that is read and never written, so it is always 0. Did you mean flag?
      r = flag; Flag = 1 => flag is read and never written, so it is always 0. Is the register Flag meant to be it?
      fence; fence       => idle
      """)
  void suspectWordGetsOneWarning(String code, String warning) {
    assertThat(Warnings.about(
            Trials.parse("shared flag\nthread T { " + code + " }"), Map.of("fence", "idle")))
        .containsExactly("line 2: " + warning);
  }

  @Test
  void textThatIsTooDeepIsRefusedWithoutOverflowingTheStack() {
    for (String code : List.of(
        "r = " + "(".repeat(100_000),
        "r = " + "1 + ".repeat(100_000),
        "r = " + "!".repeat(100_000),
        "if 1 {".repeat(100_000),
        "while 1 {".repeat(100_000))) {
      assertThatExceptionOfType(BadProgramException.class)
          .isThrownBy(() -> Trials.parse("thread T { " + code + " }"));
    }
  }

  private static List<String> statesOf(String source) {
    return Trials.onAtomic(source).states();
  }
}
