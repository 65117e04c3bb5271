package dev.opaline.checker.format;

import dev.opaline.checker.MalformedHistoryException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The entries of an EDN file: a sequence of maps, or a vector or list of them. Jepsen writes with
 * Clojure's printer, which goes well beyond what EDN's libraries read, so this reads all that it
 * prints. Nothing is evaluated.
 */
final class EdnEntries implements Entries {
  /** What {@code #_} and metadata come to. */
  private static final Object NOTHING = new Object();

  private final Text text;
  private final EdnAtoms atoms;

  /** What closes the collection of entries, or the end of the file when there is none. */
  private int closer = Text.END;

  private int openingLine;
  private int line;

  EdnEntries(Text text) {
    this.text = text;
    atoms = new EdnAtoms(text);
  }

  @Override
  public @Nullable Object next() throws IOException {
    Object entry = NOTHING;
    while (entry == NOTHING) {
      text.start("entry");
      int c = skipSpace();
      line = text.line();
      if (closer == Text.END && c == Text.END) {
        text.requireWhole();
        return null;
      } else if (closer == Text.END && (c == '[' || c == '(')) {
        closer = text.read() == '[' ? ']' : ')';
        openingLine = line;
      } else if (closes(closer, openingLine)) {
        closer = Text.END;
      } else {
        entry = form(1);
      }
    }
    return entry;
  }

  @Override
  public int line() {
    return line;
  }

  private Object value(int depth) throws IOException {
    Object value = NOTHING;
    while (value == NOTHING) {
      skipSpace();
      value = form(depth);
    }
    return value;
  }

  private Object form(int depth) throws IOException {
    if (depth > Limits.NESTING) {
      throw text.malformed("values are nested deeper than the limit of " + Limits.NESTING);
    }
    text.countValue();
    int c = text.read();
    return switch (c) {
      case '[' -> List.copyOf(items(']', new ArrayList<>(), depth));
      case '(' -> List.copyOf(items(')', new ArrayList<>(), depth));
      case '{' -> map(depth);
      case '"' -> atoms.string();
      case '\\' -> atoms.character();
      case '#' -> dispatch(depth);
      case '^' -> discard(depth);
      case '\'', '`', '~', '@' -> new Tagged(Character.toString(c), value(depth + 1));
      case ']', ')', '}' ->
        throw text.malformed("a closing bracket has no opening one of its kind");
      case Text.END -> throw text.malformed("the file ends where a value should be");
      default -> text.peek() == '-' && c == '<' ? queue(depth) : atoms.bare(c);
    };
  }

  /** What follows a {@code #}. One that stands alone is a value that the printer left out. */
  private Object dispatch(int depth) throws IOException {
    if (text.peek() == '(') {
      return new Tagged("#", value(depth + 1));
    }
    if (text.peek() != '{' && text.peek() != '"' && EdnAtoms.endsWord(text.peek())) {
      return new Atom("#");
    }
    int c = text.read();
    return switch (c) {
      case '{' -> items('}', new LinkedHashSet<>(), depth);
      case '"' -> atoms.regex();
      case '<' -> atoms.unreadable();
      case '#' -> new Atom("#" + atoms.word(c));
      case '_', '^' -> discard(depth);
      case '\'', '=' -> new Tagged("#" + (char) c, value(depth + 1));
      default -> new Tagged("#" + atoms.word(c), value(depth + 1));
    };
  }

  /** The pretty printer draws a queue as {@code <-(1 2)-<}. */
  private Object queue(int depth) throws IOException {
    String opening = atoms.word('<');
    if (!opening.equals("<-") || text.peek() != '(') {
      return new Atom(opening);
    }
    Object items = form(depth + 1);
    if (text.peek() == '-') {
      atoms.word(text.read());
    }
    return items;
  }

  private Object discard(int depth) throws IOException {
    value(depth + 1);
    return NOTHING;
  }

  private Collection<Object> items(char end, Collection<Object> items, int depth)
      throws IOException {
    int opening = text.line();
    while (!closes(end, opening)) {
      Object item = form(depth + 1);
      if (item != NOTHING) {
        items.add(item);
      }
    }
    return items;
  }

  private Map<Object, Object> map(int depth) throws IOException {
    int opening = text.line();
    Map<Object, Object> map = new LinkedHashMap<>();
    Object key = NOTHING;
    while (!closes('}', opening)) {
      Object item = form(depth + 1);
      if (key == NOTHING) {
        key = item;
      } else if (item != NOTHING) {
        // Keys of other kinds, such as two patterns, can differ and yet print alike.
        if (map.put(key, item) != null && key instanceof Atom atom && atom.isName()) {
          throw text.malformed("a map has the key " + Limits.excerpt(key) + " twice");
        }
        key = NOTHING;
      }
    }
    if (key != NOTHING && !key.equals(Atom.ELLIPSIS)) {
      throw text.malformed("a map has a key with no value");
    }
    return map;
  }

  /** Takes a collection's closing bracket if that comes next. */
  private boolean closes(int end, int opening) throws IOException {
    int c = skipSpace();
    if (c == Text.END) {
      throw new MalformedHistoryException(opening, "a bracket that opens here is never closed");
    }
    if (c == end) {
      text.read();
    }
    return c == end;
  }

  /** Shows the first character after white space, commas and comments. */
  private int skipSpace() throws IOException {
    boolean inComment = false;
    int c = text.peek();
    while (c != Text.END && (inComment || c == ';' || c == ',' || Text.isSpace(c))) {
      inComment = c == ';' || (inComment && c != '\n');
      text.read();
      c = text.peek();
    }
    return c;
  }
}
