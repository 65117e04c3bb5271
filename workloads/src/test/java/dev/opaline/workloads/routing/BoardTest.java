package dev.opaline.workloads.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.opaline.workloads.SmallText;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoardTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void encodingAndSpacingChangeNothing(String charset, @TempDir Path folder) throws Exception {
    for (String mark : new String[] {"", "\uFEFF"}) {
      String text = mark + "B 5 4 \r\n\r\n  P\t2  2 # a pad\rJ 0 1 4 3\nE";
      Board board = Board.read(Files.write(folder.resolve("board"), text.getBytes(charset)));
      assertThat(board.width()).isEqualTo(5);
      assertThat(board.height()).isEqualTo(4);
      assertThat(board.pads()).contains(new Point(2, 2));
      assertThat(board.routes()).containsExactly(new Route(new Point(0, 1), new Point(4, 3)));
    }
  }

  @Test
  void theEndsOfARouteArePadsWithoutBeingDeclared() throws Exception {
    assertThat(BoardParser.parse("B 5 5\nJ 0 1 4 3\nE").pads())
        .containsExactly(new Point(0, 1), new Point(4, 3));
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
      ""                    | 1 | the file is empty
      P 1 1;E               | 1 | a board begins with 'B width height'
      B 0 5;E               | 1 | must be at least 1
      B 65536 65536;E       | 1 | the limit is 4194304 cells
      B 99999999999 1;E     | 1 | '99999999999' is too large
      B 5 5;B 5 5;E         | 2 | a second B line
      B 5 5;;P 5 0;E        | 3 | (5, 0) is off the board
      B 5 5;J 0 0 1 -1;E    | 2 | (1, -1) is off the board
      B 5 5;P 1 1.5;E       | 2 | '1.5' is not a whole number
      B 5 5;J 1 1 2;E       | 2 | takes 4 numbers, not 3
      B 5 5;Q 1 1;E         | 2 | not with 'Q'
      B 5 5;P 1 1           | 2 | without the line 'E'
      B 5 5;E;J 0 0 1 1     | 3 | after E
      """)
  void anErrorGivesItsLineAndCause(String lines, int line, String cause) {
    assertThatExceptionOfType(MalformedBoardException.class)
        .isThrownBy(() -> BoardParser.parse(lines.replace(';', '\n')))
        .withMessageStartingWith("line " + line + ": ")
        .withMessageContaining(cause);
  }

  @Test
  void anAbsurdlyLongFileIsRefused() {
    assertThatIOException()
        .isThrownBy(() -> SmallText.read(new ByteArrayInputStream(new byte[17 << 20])))
        .withMessageContaining("at most 16 MB");
  }

  @Test
  void theSeedDeterminesAGeneratedBoard() {
    assertThat(Board.generate(1).routes())
        .isEqualTo(Board.generate(1).routes())
        .isNotEqualTo(Board.generate(2).routes());
  }
}
