package dev.opaline.checker.live;

import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static dev.opaline.checker.Verdict.Outcome.UNDECIDED;
import static dev.opaline.checker.Verdict.Outcome.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Condition;
import dev.opaline.checker.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LastUseTest {
  private static final String THREE_BEGIN = "B1:0 B2:1 B3:2 ";

  @ParameterizedTest(name = "{0}")
  @CsvSource(delimiter = '|', textBlock = """
      both commit in order       | W1(x,1) E1(x) D2:1 R2(x,1) W2(x,2) OK1:1 OK2:2
      both abort                 | W1(x,1) E1(x) D2:1 R2(x,1) A1 A2
      read is heard after abort  | W1(x,1) E1(x) A1 D2:1 R2(x,1) A2
      read is heard after commit | W1(x,1) E1(x) OK1:1 D2:1 R2(x,1) OK2
      withdrawn write is unseen  | W1(x,1) E1(x) R2(x,0) OK2 A1
      chain of writers           | W1(x,1) E1(x) W2(x,2) E2(x) D3:2 R3(x,2) OK1:1 OK2:2 OK3
      commit hides a release     | W1(x,1) E1(x) W1(y,1) E1(y) D3:1 R3(y,1) A1 W2(x,2) OK2:2 R3(x,2)
      """)
  void rightHistoryHolds(String name, String history) {
    Verdict verdict = Notation.checkLastUse(THREE_BEGIN + history);

    assertThat(verdict.outcome()).as(verdict.explanation()).isEqualTo(HOLDS);
    assertThat(verdict.condition()).isEqualTo(Condition.LAST_USE_OPACITY);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(delimiter = '|', textBlock = """
      write was not released     | W1(x,1) D2:1 R2(x,1)
      another one was released   | W1(x,1) W1(y,1) E1(y) D2:1 R2(x,1)
      missed cascade, reader     | W1(x,1) E1(x) D2:1 R2(x,1) A1 OK2
      missed cascade, writer     | W1(x,1) E1(x) D2:1 R2(x,1) W2(y,1) A1 OK2:2
      reader commits first       | W1(x,1) E1(x) D2:1 R2(x,1) OK2 OK1:1
      writer stands later        | W2(x,1) E2(x) D1:2 R1(x,1)
      writer had aborted         | W1(x,1) E1(x) A1 B4:3 D4:1 R4(x,1)
      restored value beside new  | W1(x,1) E1(x) W1(y,1) E1(y) D2:1 R2(x,1) A1 R2(y,0)
      old value before new       | W1(x,1) E1(x) W1(y,1) E1(y) R2(y,0) D2:1 R2(x,1)
      release follows old value  | W1(x,1) E1(x) D2:1 R2(x,1) R2(y,0) A2 W1(y,1) E1(y)
      commit comes between       | W1(x,1) E1(x) D3:1 R3(x,1) A3 A1 W2(x,2) OK2:2
      """)
  void wrongHistoryIsViolated(String name, String history) {
    assertThat(Notation.checkLastUse(THREE_BEGIN + history).outcome()).isEqualTo(VIOLATED);
  }

  @Test
  void writerThatMovesAfterItsReleaseIsNoPass() {
    String start = THREE_BEGIN + "W1(x,1) E1(x) D2:1 R2(x,1) A2 ";

    assertThat(Notation.checkLastUse(start + "OK1:9").outcome()).isEqualTo(UNDECIDED);
    assertThat(Notation.checkLastUse(start + "X1:8").outcome()).isEqualTo(UNDECIDED);
  }

  @Test
  void opacityAllowsNoReadOfAReleasedWrite() {
    Verdict verdict = Notation.check(THREE_BEGIN + "W1(x,1) E1(x) D2:1 R2(x,1) OK1:1 OK2");

    assertThat(verdict.outcome()).isEqualTo(VIOLATED);
  }
}
