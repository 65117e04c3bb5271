package dev.opaline.cli;

import static dev.opaline.cli.Invocation.opaline;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PapersTest {
  /** A command, and then either the file that it writes or the first word of its answer. */
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^\\./opaline (.*?) +([>#]) ([\\w.]+)");

  @TempDir
  Path folder;

  @Test
  void eachCommandGivesTheAnswerThatThePageShows() throws IOException {
    String page = Files.readString(Path.of("../docs/papers.md"));
    List<MatchResult> commands = COMMAND.matcher(page).results().toList();
    assertThat(commands).hasSize(page.split("\\./opaline ", -1).length - 1).isNotEmpty();

    for (MatchResult command : commands) {
      // A bounded answer will do. The proofs take most of a minute.
      String line =
          command.group(1) + (command.group(1).startsWith("litmus") ? " --timeout 4" : "");
      String out =
          opaline(Stream.of(line.split(" ")).map(this::locate).toArray()).out();
      if (command.group(2).equals(">")) {
        Files.writeString(folder.resolve(command.group(3)), out);
      } else {
        assertThat(out.lines().findFirst().orElseThrow())
            .as(command.group())
            .contains(command.group(3));
      }
    }
  }

  private Object locate(String argument) {
    if (argument.startsWith("examples/")) {
      return Path.of("..", argument);
    }
    return argument.endsWith(".tm") ? folder.resolve(argument) : argument;
  }
}
