package dev.opaline.litmus.herd;

import java.util.Map;

/** Blanks out what means nothing to a model, and keeps all else at its line and column. */
final class Comments {
  private static final Map<String, String> FLAT = Map.of("<<", ">>", "/*", "*/", "//", "\n");

  private Comments() {}

  /**
   * Comments in {@code (* *)}, which nest, or as in C; directives in {@code << >>}; and quoted
   * text.
   */
  static String blankedIn(String source) {
    StringBuilder text = new StringBuilder(source.replace("\r\n", "\n").replace('\r', '\n'));
    String plain = text.toString();
    for (int start = 0; start < plain.length(); ) {
      int end = endOfComment(plain, start);
      for (int index = start; index < end; index++) {
        text.setCharAt(index, plain.charAt(index) == '\n' ? '\n' : ' ');
      }
      start = Math.max(end, start + 1);
    }
    return text.toString();
  }

  /** Returns {@code start} if none starts there. */
  private static int endOfComment(String text, int start) {
    for (Map.Entry<String, String> ends : FLAT.entrySet()) {
      if (text.startsWith(ends.getKey(), start)) {
        int close = text.indexOf(ends.getValue(), start);
        return close < 0 ? text.length() : close + ends.getValue().length();
      }
    }
    if (text.charAt(start) == '"') {
      int close = text.indexOf('"', start + 1);
      return close < 0 ? start : close + 1;
    }
    return text.startsWith("(*", start) ? endOfNested(text, start) : start;
  }

  private static int endOfNested(String text, int start) {
    int depth = 1;
    int index = start + 2;
    while (index < text.length() && depth > 0) {
      int change = text.startsWith("(*", index) ? 1 : text.startsWith("*)", index) ? -1 : 0;
      depth += change;
      index += change == 0 ? 1 : 2;
    }
    return index;
  }
}
