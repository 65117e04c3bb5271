package dev.opaline.checker.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.opaline.checker.MalformedHistoryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entries of a JSON file: a sequence of objects, or an array of them. */
final class JsonEntries implements Entries {
  private final Text text;
  private final JsonParser json;
  private final int linesBefore;
  private int line;

  JsonEntries(Text text) throws IOException {
    this.text = text;
    linesBefore = text.line() - 1;
    json = Json.FACTORY.createParser(text);
  }

  @Override
  public @Nullable Object next() throws IOException {
    text.start("entry");
    try {
      boolean outermost = json.getParsingContext().inRoot();
      JsonToken token = json.nextToken();
      while (token == JsonToken.END_ARRAY || (outermost && token == JsonToken.START_ARRAY)) {
        outermost = token == JsonToken.END_ARRAY;
        token = json.nextToken();
      }
      if (token == null) {
        text.requireWhole();
        return null;
      }
      line = linesBefore + json.currentTokenLocation().getLineNr();
      return value();
    } catch (JsonProcessingException fault) {
      throw new MalformedHistoryException(
          (long) linesBefore + json.currentLocation().getLineNr(), Json.cause(fault));
    }
  }

  @Override
  public int line() {
    return line;
  }

  private Object value() throws IOException {
    text.countValue();
    return switch (json.currentToken()) {
      case START_ARRAY -> list();
      case START_OBJECT -> map();
      case VALUE_STRING -> Atom.ofString(json.getText());
      case VALUE_NULL -> Atom.NIL;
      case VALUE_NUMBER_INT ->
        json.getNumberType() == JsonParser.NumberType.BIG_INTEGER
            ? json.getBigIntegerValue()
            : Long.valueOf(json.getLongValue());
      case VALUE_NUMBER_FLOAT -> fraction(json.getDoubleValue());
      default -> new Atom(json.getText());
    };
  }

  /** JSON has one kind of number, so 1.0 is 1. */
  private static Object fraction(double number) {
    boolean exactlyWhole = number == Math.rint(number) && Math.ulp(number) <= 1;
    return exactlyWhole ? Long.valueOf((long) number) : new Atom(Double.toString(number));
  }

  private List<Object> list() throws IOException {
    List<Object> items = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      items.add(value());
    }
    return List.copyOf(items);
  }

  private Map<Object, Object> map() throws IOException {
    Map<Object, Object> fields = new LinkedHashMap<>();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      json.nextToken();
      text.countValue();
      fields.put(Atom.ofString(name), value());
    }
    return fields;
  }
}
