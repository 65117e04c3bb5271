package dev.opaline.checker.format;

import dev.opaline.checker.MalformedHistoryException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of Clojure's printer that hold no others. Each one's opening has been taken. */
final class EdnAtoms {
  private static final Pattern INTEGER =
      Pattern.compile("(?<sign>[-+]?)((?<decimal>0|[1-9][0-9]*)N?|0[xX](?<hex>\\p{XDigit}+)N?)");
  private static final Pattern FRACTION =
      Pattern.compile("[-+]?[0-9]+(\\.[0-9]*)?([eE][-+]?[0-9]+)?M?");
  private static final Pattern OCTAL = Pattern.compile("[-+]?0[0-9]+N?");
  private static final Pattern RATIO = Pattern.compile("[-+]?[0-9]+/0*[1-9][0-9]*");
  private static final Pattern CODE = Pattern.compile("u\\p{XDigit}{4}");
  private static final Map<String, Character> NAMED_CHARACTERS = Map.of(
      "newline",
      '\n',
      "space",
      ' ',
      "tab",
      '\t',
      "return",
      '\r',
      "backspace",
      '\b',
      "formfeed",
      '\f');
  private static final String ESCAPES = "\"\\'bfnrt";
  private static final String ESCAPED = "\"\\'\b\f\n\r\t";

  private final Text text;
  private final StringBuilder chars = new StringBuilder();

  EdnAtoms(Text text) {
    this.text = text;
  }

  static boolean endsWord(int c) {
    return switch (c) {
      case Text.END, ',', ';', '"', '(', ')', '[', ']', '{', '}', '\\' -> true;
      default -> Text.isSpace(c);
    };
  }

  /** A keyword, a symbol or a number. Whatever begins like a number must be one. */
  Object bare(int first) throws IOException {
    String word = word(first);
    int digit = first == '-' || first == '+' ? 1 : 0;
    digit += word.startsWith(".", digit) ? 1 : 0;
    if (digit < word.length() && Character.isDigit(word.charAt(digit))) {
      return number(word);
    }
    if (Character.isISOControl(first)) {
      throw text.malformed("bad EDN: a control character stands outside any string");
    }
    return new Atom(word);
  }

  String word(int first) throws IOException {
    chars.setLength(0);
    chars.append((char) first);
    while (!endsWord(text.peek())) {
      chars.append((char) text.read());
    }
    return chars.toString();
  }

  Atom string() throws IOException {
    int opening = text.line();
    chars.setLength(0);
    for (int c = inside(opening); c != '"'; c = inside(opening)) {
      chars.append(c == '\\' ? escaped(opening) : (char) c);
    }
    return Atom.ofString(chars.toString());
  }

  Atom regex() throws IOException {
    int opening = text.line();
    chars.setLength(0);
    for (int c = inside(opening); c != '"'; c = inside(opening)) {
      chars.append((char) c);
      if (c == '\\') {
        chars.append((char) inside(opening));
      }
    }
    return new Atom("#\"" + chars + '"');
  }

  /**
   * An object as the pretty printer has it, such as {@code #<Atom@1f: {:a 1}>}. It must not run on
   * into the next entry, so it ends within the brackets that it began in.
   */
  Atom unreadable() throws IOException {
    int opening = text.line();
    StringBuilder content = new StringBuilder("#<");
    int brackets = 0;
    int angles = 1;
    while (angles > 0) {
      int c = inside(opening);
      switch (c) {
        case '(', '[', '{' -> brackets++;
        case ')', ']', '}' -> brackets--;
        case '<' -> angles += brackets == 0 && content.charAt(content.length() - 1) == '#' ? 1 : 0;
        case '>' ->
          angles -= brackets == 0 && (endsWord(text.peek()) || text.peek() == '>') ? 1 : 0;
        default -> {}
      }
      if (brackets < 0) {
        throw unclosed(opening);
      }
      content.append(c == '"' ? string() : (char) c);
    }
    return new Atom(content.toString());
  }

  Atom character() throws IOException {
    String name = word(inside(text.line()));
    if (CODE.matcher(name).matches()) {
      return new Atom("\\" + (char) Integer.parseInt(name.substring(1), 16));
    }
    if (name.length() > 1 && !NAMED_CHARACTERS.containsKey(name)) {
      throw text.malformed("bad EDN: \\" + Limits.excerpt(name) + " is no character");
    }
    return new Atom("\\" + NAMED_CHARACTERS.getOrDefault(name, name.charAt(0)));
  }

  private char escaped(int opening) throws IOException {
    StringBuilder escape = new StringBuilder().append((char) inside(opening));
    if (ESCAPES.indexOf(escape.charAt(0)) >= 0) {
      return ESCAPED.charAt(ESCAPES.indexOf(escape.charAt(0)));
    }
    while (escape.charAt(0) == 'u' && escape.length() < "u0000".length()) {
      escape.append((char) inside(opening));
    }
    if (!CODE.matcher(escape).matches()) {
      throw text.malformed("bad EDN: a string has the unknown escape \\" + escape);
    }
    return (char) Integer.parseInt(escape.substring(1), 16);
  }

  private Object number(String word) {
    if (word.length() > Limits.DIGITS) {
      throw text.malformed("a number is longer than the limit of " + Limits.DIGITS + " characters");
    }
    if (word.equals("0") || isLong(word)) {
      return Long.valueOf(word);
    }
    Matcher integer = INTEGER.matcher(word);
    if (integer.matches()) {
      String hex = integer.group("hex");
      BigInteger value = hex == null
          ? new BigInteger(integer.group("sign") + integer.group("decimal"))
          : new BigInteger(integer.group("sign") + hex, 16);
      return value.bitLength() < Long.SIZE ? Long.valueOf(value.longValue()) : value;
    }
    if (OCTAL.matcher(word).matches()) {
      throw text.malformed("bad EDN: " + Limits.excerpt(word)
          + " has a leading zero, which Clojure takes for octal");
    }
    if (RATIO.matcher(word).matches()) {
      return new Atom(word);
    }
    try {
      if (FRACTION.matcher(word).matches()) {
        return new Atom(
            word.endsWith("M")
                ? new BigDecimal(word.substring(0, word.length() - 1)) + "M"
                : Double.toString(Double.parseDouble(word)));
      }
    } catch (NumberFormatException hugeExponent) {
      // It is refused below.
    }
    throw text.malformed("bad EDN: " + Limits.excerpt(word) + " is not a number");
  }

  /** Most of a history is plain integers, for which the pattern would take most of the time. */
  private static boolean isLong(String word) {
    int first = word.startsWith("-") ? 1 : 0;
    for (int i = first; i < word.length(); i++) {
      if (word.charAt(i) < (i == first ? '1' : '0') || word.charAt(i) > '9') {
        return false;
      }
    }
    String bound = first == 1 ? "-9223372036854775808" : "9223372036854775807";
    return word.length() < bound.length()
        || (word.length() == bound.length() && word.compareTo(bound) <= 0);
  }

  /** The next character of a value that has not ended. */
  private int inside(int opening) throws IOException {
    int c = text.read();
    if (c == Text.END) {
      throw unclosed(opening);
    }
    return c;
  }

  private static MalformedHistoryException unclosed(int opening) {
    return new MalformedHistoryException(opening, "bad EDN: a value that begins here never ends");
  }
}
