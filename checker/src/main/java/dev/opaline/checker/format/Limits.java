package dev.opaline.checker.format;

/** What a reader refuses, so that no file can exhaust the stack or fill the heap with one line. */
final class Limits {
  /** The characters of a line, or of an entry of a Jepsen history, which may share one line. */
  static final int LENGTH = 1 << 24;

  /**
   * The values in an entry or in a line of a recording. One can take fifty times its characters.
   */
  static final int VALUES = 1 << 20;

  /** The characters of the name of a field in JSON. */
  static final int NAME = 50_000;

  static final int NESTING = 200;

  /** The characters of a number. Parsing one takes quadratic time. */
  static final int DIGITS = 1_000;

  private static final int QUOTED = 60;

  private Limits() {}

  /** Shortens a piece of a file to fit in a message. */
  static String excerpt(Object piece) {
    String text = piece.toString();
    return text.length() <= QUOTED ? text : text.substring(0, QUOTED) + "...";
  }
}
