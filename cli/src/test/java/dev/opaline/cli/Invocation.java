package dev.opaline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** What the command did when it was run in this process. */
record Invocation(int status, String out, String err) {
  static Invocation opaline(Object... args) {
    return invoke(false, args);
  }

  static Invocation onTerminal(Object... args) {
    return invoke(true, args);
  }

  private static Invocation invoke(boolean interactive, Object[] args) {
    StringWriter out = new StringWriter();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    int status = Main.execute(
        new Terminal(new PrintWriter(out), bytes, new PrintWriter(err), interactive),
        Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Invocation(status, out + bytes.toString(UTF_8), err.toString());
  }

  /** The fields of the one line that a successful command printed. */
  Map<String, String> json() {
    assertThat(status).as(err).isZero();
    assertThat(out).hasLineCount(1);
    return fields(out);
  }

  void assertRefused(String reason) {
    assertThat(err).startsWith("opaline: ").contains(reason).hasLineCount(1);
    assertThat(out).isEmpty();
    assertThat(status).isEqualTo(2);
  }

  static Map<String, String> fields(String line) {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(line)) {
      assertThat(json.nextToken()).isEqualTo(JsonToken.START_OBJECT);
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        json.nextToken();
        fields.put(json.currentName(), json.getText());
        json.skipChildren();
      }
      assertThat(json.nextToken()).isNull();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return fields;
  }
}
