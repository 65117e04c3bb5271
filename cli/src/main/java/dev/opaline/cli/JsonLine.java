package dev.opaline.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** Writes one JSON object on one line, in ASCII so that no locale can spoil it. */
final class JsonLine {
  /** Writes the fields of the object. */
  interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private JsonLine() {}

  /** Writes null for an answer that is not known. */
  static void writeAnswer(JsonGenerator json, String field, Optional<Boolean> answer)
      throws IOException {
    json.writeObjectField(field, answer.orElse(null));
  }

  /** Leaves the field out if there are none. */
  static void writeLines(JsonGenerator json, String field, List<String> lines) throws IOException {
    if (!lines.isEmpty()) {
      json.writeFieldName(field);
      json.writeArray(lines.toArray(String[]::new), 0, lines.size());
    }
  }

  static String of(Fields fields) {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(line)) {
      json.writeStartObject();
      fields.writeTo(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // The one control character that JSON leaves as it is. It can only be within a string.
    return line.toString().replace("\177", "\\u007F");
  }
}
