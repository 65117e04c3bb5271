package dev.opaline.checker.html;

import dev.opaline.checker.history.Txn;
import java.util.Locale;

/** Fits text to the page. A history's names and values may be of any length. */
final class Words {
  /** The most characters of a name, wherever it has a place of its own. */
  static final int NAME = 24;

  /** The most characters of a sentence. */
  static final int SENTENCE = 600;

  /** A little over the advance of the style sheet's 12-pixel monospaced font. */
  private static final double CHARACTER_WIDTH = 7.4;

  /** From the arrows on, glyphs are mostly wide or come from another font. */
  private static final int FIRST_WIDE = 0x2190;

  private Words() {}

  /** Cuts out the middle, since long names tend to differ at either end. */
  static String clip(String text, int limit) {
    if (text.codePointCount(0, text.length()) <= limit) {
      return text;
    }
    int tail = limit / 3;
    return text.substring(0, text.offsetByCodePoints(0, limit - tail - 1))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), -tail));
  }

  /** Estimates a width in pixels. The style sheet cuts off whatever turns out wider. */
  static int width(String text) {
    int cells = Markup.visible(text)
        .codePoints()
        .map(point -> point < FIRST_WIDE ? 1 : 2)
        .sum();
    return (int) Math.ceil(cells * CHARACTER_WIDTH);
  }

  static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Such as "1 event" or "1,200 events". */
  static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Its status at the end of the history, which is also its class in the style sheet. */
  static String status(Txn txn) {
    return txn.isPlain()
        ? "plain"
        : txn.status().name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
