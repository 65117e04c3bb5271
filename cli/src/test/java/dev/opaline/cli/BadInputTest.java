package dev.opaline.cli;

import static dev.opaline.cli.Invocation.opaline;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  private static final String BOARD = "B 3 3\nJ 0 0 2 2\nE\n";

  @TempDir
  Path folder;

  @ParameterizedTest
  @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
      demos                     | did you mean demo
      run                       | WORKLOAD
      run poker                 | 'poker' is not one of bank, routing
      run bank --engine fast    | 'fast' is not one of adaptive, tl2,
      run bank --threads 0      | --threads must be from 1 to 4096, not 0
      run bank --threads -1     | not -1
      run bank --threads 100000 | not 100000
      run bank --threads two    | 'two'
      run bank --seconds 0      | not a positive number of seconds
      run bank --seconds -1     | not a positive number of seconds
      run bank --seconds NaN    | not a positive number of seconds
      soak --threads 0          | --threads must be from 1 to 4096, not 0
      run bank --board b.txt    | --board applies to routing
      run bank --svg b.svg      | --svg applies to routing
      run bank --thread 2       | did you mean --threads
      """)
  void misuseIsRefusedInOneLine(String arguments, String reason) {
    opaline((Object[]) arguments.split(" ")).assertRefused(reason);
  }

  @Test
  void anImpossibleFileNameIsRefused() {
    opaline("run", "bank", "--record", "").assertRefused("the file name is empty");
    opaline("run", "routing", "--board", "\uD800").assertRefused("is not a file name");
  }

  @Test
  void aCommandIsRequired() {
    opaline().assertRefused("opaline --help");
  }

  @Test
  void aMalformedBoardGetsItsLineNumberAndOverwritesNothing() throws Exception {
    Path board = Files.writeString(folder.resolve("board"), "B 3 3\nP 1 x\nE\n");
    Path recording = Files.writeString(folder.resolve("old.jsonl"), "precious");
    opaline("run", "routing", "--board", board, "--record", recording, "--json")
        .assertRefused(board + ": line 2: 'x' is not a whole number");
    assertThat(recording).hasContent("precious");
  }

  @Test
  void anUnreadableBoardIsNamed() {
    opaline("run", "routing", "--board", folder.resolve("two\nlines"))
        .assertRefused("two?lines: no such file");
    opaline("run", "routing", "--board", folder).assertRefused("cannot read " + folder);
  }

  @ParameterizedTest
  @CsvSource({"--record, --svg", "--svg, --record"})
  void anUnwritableOutputLeavesTheOtherAsItWas(String bad, String good) throws Exception {
    Path old = Files.writeString(folder.resolve("old"), "precious");
    Path fresh = folder.resolve("fresh");
    opaline("run", "routing", good, old, bad, folder.resolve("absent/file"))
        .assertRefused("no such directory");
    opaline("run", "routing", good, fresh, bad, folder).assertRefused("it is a directory");
    assertThat(old).hasContent("precious");
    assertThat(fresh).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--record", "--svg"})
  void theBoardIsNotOverwrittenUnderAnyName(String option) throws Exception {
    Path board = Files.writeString(folder.resolve("board"), BOARD);
    for (Path name : List.of(
        board,
        folder.resolve("./board"),
        Files.createSymbolicLink(folder.resolve("soft"), board),
        Files.createLink(folder.resolve("hard"), board))) {
      opaline("run", "routing", "--board", board, option, name)
          .assertRefused("would overwrite the --board file");
    }
    assertThat(board).hasContent(BOARD);
  }

  @Test
  void twoOutputsCannotShareAFileThatDoesNotExistYet() throws Exception {
    Path file = folder.resolve("out");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    opaline("run", "routing", "--record", file, "--svg", link)
        .assertRefused("would overwrite the --record file");
    assertThat(file).doesNotExist();
    assertThat(link).isSymbolicLink();
  }
}
