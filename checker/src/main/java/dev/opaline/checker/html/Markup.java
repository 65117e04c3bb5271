package dev.opaline.checker.html;

import java.util.Locale;

/** Writes HTML. Text and attribute values are always escaped, and names are always constants. */
final class Markup {
  private static final int NON_JOINER = 0x200C;
  private static final int JOINER = 0x200D;

  private final StringBuilder out = new StringBuilder();

  /** Opens an element. Its attributes alternate between name and value. */
  Markup open(String tag, String... attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      text(attributes[i + 1]);
      out.append('"');
    }
    out.append('>');
    return this;
  }

  Markup close(String tag) {
    out.append("</").append(tag).append('>');
    return this;
  }

  /** Writes a whole element that holds only text. */
  Markup leaf(String tag, String text, String... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  Markup text(String text) {
    visible(text).chars().forEach(unit -> {
      switch (unit) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.append((char) unit);
      }
    });
    return this;
  }

  /** Writes what another {@code Markup} made, or a constant. */
  Markup trusted(String html) {
    out.append(html);
    return this;
  }

  /** Spells out characters that would vanish, reorder their neighbours, or not encode. */
  static String visible(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints().forEach(point -> {
      if (isHidden(point)) {
        shown.append(String.format(Locale.ROOT, "\\u%04X", point));
      } else {
        shown.appendCodePoint(point);
      }
    });
    return shown.toString();
  }

  private static boolean isHidden(int point) {
    return switch (Character.getType(point)) {
      case Character.CONTROL -> point != '\n' && point != '\t';
      // Some scripts, and emoji, are spelled with joiners.
      case Character.FORMAT -> point != JOINER && point != NON_JOINER;
      case Character.SURROGATE -> true;
      default -> false;
    };
  }

  /** The value of a style attribute that places an element, in pixels. */
  static String place(int left, int top, int width) {
    return "left:" + left + "px;top:" + top + "px;width:" + width + "px";
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
