package dev.opaline.checker.format;

import org.jspecify.annotations.Nullable;

/**
 * A value of a Jepsen history that is neither an integer nor a collection. Such values are only
 * compared and shown, so the text is enough: {@code :x} and {@code "x"} differ.
 */
record Atom(String text) {
  static final Atom NIL = new Atom("nil");

  static Atom ofString(String content) {
    return new Atom('"' + content + '"');
  }

  /** The word that a keyword or a string spells, or nothing for any other value. */
  static String word(@Nullable Object value) {
    if (!(value instanceof Atom atom)) {
      return "";
    }
    String text = atom.text;
    String bare = text.startsWith("\"") ? text.substring(1, text.length() - 1) : text;
    return bare.startsWith(":") ? bare.substring(1) : bare;
  }

  @Override
  public String toString() {
    return text;
  }
}
