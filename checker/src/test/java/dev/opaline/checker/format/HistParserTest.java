package dev.opaline.checker.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.checker.History;
import dev.opaline.checker.MalformedHistoryException;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistParserTest {
  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
          X1                            | is not an event
          B                             | lacks a transaction number
          B2(x)                         | has too many arguments; the form is B1
          B01                           | T1 begins twice, first on line 1
          R1(x)                         | has too few arguments; the form is R1(x,5)
          R1(x,0,1)                     | has too many arguments
          R1@p(x,0)                     | takes no thread
          r(x,0)                        | lacks a thread
          FB1@p                         | takes no transaction number
          R1(x,0                        | has no closing parenthesis
          R1(,0)                        | needs one word
          R1(x,1.5)                     | needs an integer
          W1(x,9223372036854775808)     | does not fit in 64 bits
          B99999999999999999999         | does not fit in 64 bits
          C2                            | has not begun
          OK1                           | without having asked
          A1 R1(x,0)                    | after it has aborted
          FB@p FE@p                     | ends too soon
          """)
  void aFaultGetsItsLineAndCause(String events, String cause) {
    assertThatThrownBy(() -> History.parse("B1\n\n" + events))
        .isInstanceOf(MalformedHistoryException.class)
        .hasMessageStartingWith("line 3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void spacesMayStandInsideParentheses() throws IOException {
    History history = History.parse("B1@p W1( a[0] , -5 )\tE1( a[0] )# done");
    assertThat(Samples.hist(history)).isEqualTo("B1@p W1(a[0],-5) E1(a[0])");
  }
}
