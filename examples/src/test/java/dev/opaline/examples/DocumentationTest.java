package dev.opaline.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DocumentationTest {
  private static final Path ROOT = Path.of("..");

  @TempDir
  Path folder;

  static List<Snippet> snippets() throws IOException {
    List<String> pages = List.of(
        "README.md",
        "docs/guide.md",
        "docs/collections.md",
        "docs/migrating.md",
        "docs/explorer.md");
    List<Snippet> snippets = new ArrayList<>();
    for (String page : pages) {
      List<Snippet> found = Snippet.allIn(ROOT.resolve(page));
      assertThat(found).as("the Java in %s", page).isNotEmpty();
      snippets.addAll(found);
    }
    return snippets;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("snippets")
  void compilesAndRuns(Snippet snippet) throws Exception {
    Optional<String> failure = snippet.failureShown();
    if (failure.isEmpty()) {
      snippet.run(folder);
      return;
    }
    Throwable thrown = assertThrows(InvocationTargetException.class, () -> snippet.run(folder));
    // The page counts lines from the top of the block, and leaves out where the report went.
    String message = Pattern.compile("Page\\.java:(\\d+)")
        .matcher(thrown.getCause().getMessage().replaceAll("\nPage: .*", ""))
        .replaceAll(line -> "line " + (Integer.parseInt(line.group(1)) - snippet.line()));
    assertThat(message)
        .isEqualToNormalizingWhitespace(failure.get().replaceAll("\\w+\\.java:", "line "));
  }

  @Test
  void aBlockThatDoesNotCompileIsCaughtAtItsLine() throws IOException {
    Snippet snippet = onlyBlockOf("# Title\n\n```java\nTl2.make();\n```\n");

    assertThatThrownBy(() -> snippet.run(folder)).hasMessageContaining("Page.java:4: error");
  }

  @Test
  void aBlockThatThrowsIsCaught() throws IOException {
    Snippet snippet = onlyBlockOf("```java\nList.of().get(0);\n```\n");

    assertThatThrownBy(() -> snippet.run(folder))
        .hasCauseInstanceOf(IndexOutOfBoundsException.class);
  }

  private Snippet onlyBlockOf(String text) throws IOException {
    return Snippet.allIn(Files.writeString(folder.resolve("page.md"), text)).get(0);
  }
}
