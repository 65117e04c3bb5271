package dev.opaline.checker.format;

/**
 * A value of a Jepsen history that is neither an integer nor a collection. Such values are only
 * compared and shown, so the text is enough: {@code :x} and {@code "x"} differ.
 */
record Atom(String text) implements Comparable<Atom> {
  static final Atom NIL = new Atom("nil");

  /** What Clojure prints for the rest of a collection that it cuts short. */
  static final Atom ELLIPSIS = new Atom("...");

  static Atom ofString(String content) {
    return new Atom('"' + content + '"');
  }

  /** The word that a keyword or a string spells, or nothing for any other value. */
  static String word(Object value) {
    if (!(value instanceof Atom atom)) {
      return "";
    }
    String text = atom.text;
    String bare = text.startsWith("\"") ? text.substring(1, text.length() - 1) : text;
    return bare.startsWith(":") ? bare.substring(1) : bare;
  }

  /** Whether it is a keyword or a string. */
  boolean isName() {
    return text.startsWith(":") || text.startsWith("\"");
  }

  /** Keeps a hash table quick where many texts have one hash. */
  @Override
  public int compareTo(Atom other) {
    return text.compareTo(other.text);
  }

  @Override
  public String toString() {
    return text;
  }
}
