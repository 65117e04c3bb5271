package dev.opaline.checker.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.opaline.checker.MalformedHistoryException;
import dev.opaline.checker.history.Txn;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One line of a recording, with its fields checked as they are asked for. */
final class RecordingLine {
  /** Stands for a value that no field of ours can have. Fields that are not ours are ignored. */
  private static final Object OTHER = new Object();

  private final Map<String, Object> fields = new HashMap<>();
  private final int number;

  RecordingLine(String text, int number) throws IOException {
    this.number = number;
    try (JsonParser json = Json.FOR_ONE_LINE.createParser(text)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw malformed("each line of a recording must be a JSON object");
      }
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (json.nextToken() != JsonToken.VALUE_NULL) {
          fields.put(name, value(json));
        }
      }
      if (json.nextToken() != null) {
        throw malformed("a line of a recording must hold just one JSON object");
      }
    }
  }

  int number() {
    return number;
  }

  boolean has(String field) {
    return fields.containsKey(field);
  }

  long integer(String field) {
    if (fields.get(field) instanceof Long value) {
      return value;
    }
    throw wrong(field, "an integer that fits in 64 bits");
  }

  String string(String field) {
    if (fields.get(field) instanceof String value) {
      return value;
    }
    throw wrong(field, "a string");
  }

  /** A field that came later in this version, and that older files may use for something else. */
  @Nullable
  String label(String field) {
    return fields.get(field) instanceof String value ? value : null;
  }

  /** A snapshot or version, which an STM need not give. */
  long claim(String field) {
    return has(field) ? Math.max(integer(field), Txn.UNCLAIMED) : Txn.UNCLAIMED;
  }

  MalformedHistoryException malformed(String cause) {
    return new MalformedHistoryException(number, cause);
  }

  private MalformedHistoryException wrong(String field, String expected) {
    return malformed(
        "the field \"" + field + (has(field) ? "\" must be " + expected : "\" is missing"));
  }

  private static Object value(JsonParser json) throws IOException {
    if (json.hasToken(JsonToken.VALUE_STRING)) {
      return json.getText();
    }
    if (json.hasToken(JsonToken.VALUE_NUMBER_INT)
        && json.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      return json.getLongValue();
    }
    json.skipChildren();
    return OTHER;
  }
}
