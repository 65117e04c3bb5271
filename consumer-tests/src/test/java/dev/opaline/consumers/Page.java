package dev.opaline.consumers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A page of the manual. The consumers take their code from it, so no copy can fall behind. */
record Page(String name, String text) {
  static Page read(String name) throws IOException {
    return new Page(name, Files.readString(Path.of("..", name)));
  }

  /** Returns the first fenced block in this language. */
  String block(String language) {
    return find("(?s)```" + language + "\\R(.*?)```");
  }

  /** Returns the group of the first match. */
  String find(String regex) {
    Matcher matcher = Pattern.compile(regex).matcher(text);
    assertThat(matcher.find()).as("%s has %s", name, regex).isTrue();
    return matcher.group(1);
  }
}
