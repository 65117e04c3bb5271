package dev.opaline.checker.format;

import dev.opaline.checker.MalformedHistoryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import us.bpsm.edn.Tag;
import us.bpsm.edn.parser.Token;

/**
 * The entries of an EDN file: a sequence of maps, or a vector or list of them. Collections are put
 * together here, as the library's parser has no limit on nesting and cannot stream a vector.
 */
final class EdnEntries implements Entries {
  private final Text text;
  private final EdnTokens tokens;

  /** What closes the collection of entries, or the end of the file when there is none. */
  private Token closer = Token.END_OF_INPUT;

  private int openingLine;
  private int line;

  EdnEntries(Text text) {
    this.text = text;
    tokens = new EdnTokens(text);
  }

  @Override
  public @Nullable Object next() throws IOException {
    while (true) {
      text.start("entry");
      Object token = nextKept(0);
      line = tokens.line();
      if (is(token, closer)) {
        if (closer == Token.END_OF_INPUT) {
          text.requireWhole();
          return null;
        }
        closer = Token.END_OF_INPUT;
      } else if (closer == Token.END_OF_INPUT && is(token, Token.BEGIN_VECTOR)) {
        open(Token.END_VECTOR);
      } else if (closer == Token.END_OF_INPUT && is(token, Token.BEGIN_LIST)) {
        open(Token.END_LIST);
      } else if (is(token, Token.END_OF_INPUT)) {
        throw unclosed(openingLine);
      } else {
        return value(token, 1);
      }
    }
  }

  @Override
  public int line() {
    return line;
  }

  private void open(Token end) {
    closer = end;
    openingLine = line;
  }

  /** The next token that no {@code #_} discards. */
  private Object nextKept(int depth) throws IOException {
    if (depth > Limits.NESTING) {
      throw malformed("values are nested deeper than the limit of " + Limits.NESTING);
    }
    Object token = tokens.next();
    while (is(token, Token.DISCARD)) {
      value(nextKept(depth + 1), depth + 1);
      token = tokens.next();
    }
    return token;
  }

  private Object value(Object token, int depth) throws IOException {
    if (token instanceof Tag tag) {
      return new Tagged(tag.toString(), value(nextKept(depth), depth + 1));
    }
    if (!(token instanceof Token mark)) {
      return token;
    }
    return switch (mark) {
      case NIL -> Atom.NIL;
      case BEGIN_VECTOR -> List.copyOf(items(Token.END_VECTOR, depth));
      case BEGIN_LIST -> List.copyOf(items(Token.END_LIST, depth));
      case BEGIN_SET -> new LinkedHashSet<>(items(Token.END_MAP_OR_SET, depth));
      case BEGIN_MAP -> map(depth);
      case DEFAULT_NAMESPACE_FOLLOWS ->
        new Tagged("#:" + value(nextKept(depth), depth + 1), value(nextKept(depth), depth + 1));
      case END_OF_INPUT -> throw malformed("the file ends where a value should be");
      default -> throw malformed("a closing bracket has no opening one of its kind");
    };
  }

  private List<Object> items(Token end, int depth) throws IOException {
    int opening = tokens.line();
    List<Object> items = new ArrayList<>();
    for (Object token = nextKept(depth); !is(token, end); token = nextKept(depth)) {
      if (is(token, Token.END_OF_INPUT)) {
        throw unclosed(opening);
      }
      items.add(value(token, depth + 1));
    }
    return items;
  }

  private Map<Object, Object> map(int depth) throws IOException {
    List<Object> items = items(Token.END_MAP_OR_SET, depth);
    if (items.size() % 2 != 0) {
      throw malformed("a map has a key with no value");
    }
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i += 2) {
      if (map.put(items.get(i), items.get(i + 1)) != null) {
        throw malformed("a map has the key " + Limits.excerpt(items.get(i)) + " twice");
      }
    }
    return map;
  }

  private MalformedHistoryException malformed(String cause) {
    return new MalformedHistoryException(tokens.line(), cause);
  }

  private static MalformedHistoryException unclosed(int opening) {
    return new MalformedHistoryException(opening, "a bracket that opens here is never closed");
  }

  private static boolean is(Object token, Token mark) {
    return mark.equals(token);
  }
}
