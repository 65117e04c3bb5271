package dev.opaline.checker.format;

import dev.opaline.checker.MalformedHistoryException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import us.bpsm.edn.EdnException;
import us.bpsm.edn.Tag;
import us.bpsm.edn.parser.Parseable;
import us.bpsm.edn.parser.Parsers;
import us.bpsm.edn.parser.Scanner;
import us.bpsm.edn.parser.Scanners;
import us.bpsm.edn.parser.Token;

/**
 * The tokens of an EDN file, from edn-java's scanner. Jepsen writes with Clojure's printer, which
 * goes beyond EDN: {@code 0x1f} in an {@code #object}, {@code 1/2}, {@code ##Inf}, {@code :1}. The
 * scanner would refuse those, so they are taken here, as atoms.
 */
final class EdnTokens implements Parseable {
  private static final Pattern BEYOND_EDN = Pattern.compile("[-+]?(0x\\p{XDigit}+|[0-9]+/[0-9]+)");
  private static final String DELIMITERS = ",;\"()[]{}\\";

  private final Scanner scanner = Scanners.newScanner();
  private final Text text;

  /** The characters that have been given back, the next one last. */
  private final StringBuilder unread = new StringBuilder();

  private int line;

  EdnTokens(Text text) {
    this.text = text;
  }

  /** The line on which the latest token begins. */
  int line() {
    return line;
  }

  /** Returns a {@link Token}, a {@link Tag}, an integer or an {@link Atom}. */
  Object next() throws IOException {
    int first = skipSpace();
    // A line end that waits among the unread has been counted already.
    line = text.line() - (unread.indexOf("\n") < 0 ? 0 : 1);
    int second = read();
    unread(second);
    unread(first);
    if (first == ':' || (first == '#' && second == '#')) {
      return new Atom(word());
    }
    if (isDigit(first) || ((first == '-' || first == '+') && isDigit(second))) {
      return number(word());
    }
    return scan(this);
  }

  @Override
  public int read() throws IOException {
    if (unread.isEmpty()) {
      return text.read();
    }
    char c = unread.charAt(unread.length() - 1);
    unread.setLength(unread.length() - 1);
    return c;
  }

  @Override
  public void unread(int c) {
    if (c != Text.END) {
      unread.append((char) c);
    }
  }

  @Override
  public void close() {}

  private Object number(String word) throws IOException {
    if (word.length() > Limits.DIGITS) {
      throw new MalformedHistoryException(
          line, "a number is longer than the limit of " + Limits.DIGITS + " characters");
    }
    return BEYOND_EDN.matcher(word).matches() ? new Atom(word) : scan(Parsers.newParseable(word));
  }

  private Object scan(Parseable source) throws IOException {
    Object token;
    try {
      token = scanner.nextToken(source);
    } catch (MalformedHistoryException limit) {
      throw limit;
    } catch (EdnException | IllegalArgumentException fault) {
      if (fault.getCause() instanceof IOException failure) {
        throw failure;
      }
      throw new MalformedHistoryException(
          line, "bad EDN: " + Limits.excerpt(String.valueOf(fault.getMessage())));
    }
    return simplify(token);
  }

  private static Object simplify(Object token) {
    if (token instanceof BigInteger big) {
      return big.bitLength() < Long.SIZE ? Long.valueOf(big.longValue()) : big;
    }
    if (token instanceof String string) {
      return Atom.ofString(string);
    }
    if (token instanceof Character character) {
      return new Atom("\\" + character);
    }
    if (token instanceof BigDecimal decimal) {
      return new Atom(decimal + "M");
    }
    boolean kept = token instanceof Long || token instanceof Token || token instanceof Tag;
    return kept ? token : new Atom(token.toString());
  }

  /** Returns the first character after white space, commas and comments. */
  private int skipSpace() throws IOException {
    boolean inComment = false;
    int c = read();
    while (c != Text.END && (inComment || c == ';' || c == ',' || Text.isSpace(c))) {
      inComment = c == ';' || (inComment && c != '\n');
      c = read();
    }
    return c;
  }

  private String word() throws IOException {
    StringBuilder word = new StringBuilder();
    int c = read();
    while (c != Text.END && !Text.isSpace(c) && DELIMITERS.indexOf(c) < 0) {
      word.append((char) c);
      c = read();
    }
    unread(c);
    return word.toString();
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
