package dev.opaline.checker.format;

import dev.opaline.checker.MalformedHistoryException;
import java.util.Map;

/**
 * Any entry of a Jepsen history, as it stands in the file.
 *
 * @param position its place among the file's entries, from 1
 */
record JepsenFields(Map<?, ?> map, int line, int position) {
  static JepsenFields of(Object value, int line, int position) {
    // Jepsen prints its own records with a tag.
    if (Entries.untagged(value) instanceof Map<?, ?> map) {
      return new JepsenFields(map, line, position);
    }
    throw new MalformedHistoryException(
        line, "an entry must be a map, not " + Limits.excerpt(value));
  }

  /** The value under a keyword or a string, or nil. */
  Object get(String name) {
    Object value = map.get(new Atom(":" + name));
    value = value != null ? value : map.get(Atom.ofString(name));
    return value != null ? value : Atom.NIL;
  }

  /** Empty if the field is missing, or spells no word. */
  String word(String name) {
    Object value = get(name);
    return value.equals(Atom.NIL) ? "" : Atom.word(value);
  }

  /** Its process, the same whether quoted or not, or an empty string if it has none. */
  String process() {
    Object process = get("process");
    return process instanceof Atom ? word("process") : process.toString();
  }

  MalformedHistoryException malformed(String cause) {
    return new MalformedHistoryException(line, cause);
  }
}
