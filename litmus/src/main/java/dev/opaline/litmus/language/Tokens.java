package dev.opaline.litmus.language;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words and symbols of a program, with a cursor. */
final class Tokens {
  private static final int MAX_DEPTH = 100;

  private static final Pattern TOKEN = Pattern.compile(
      "[\\h\\s]+|#.*|(?<token>[\\p{L}\\p{N}_]+|>>>|<<|>>|[=!<>]=|&&|\\|\\||[-+*/%&|^~!<>=?:;,.(){}])");

  /** The end of the file is a token with no text. */
  record Token(String text, int line, int column) {
    BadProgramException error(String cause) {
      return new BadProgramException(line, column, cause);
    }

    int lastColumn() {
      return column + text.length() - 1;
    }

    boolean isName() {
      return !text.isEmpty() && (Character.isLetter(text.codePointAt(0)) || text.charAt(0) == '_');
    }

    boolean isNumber() {
      return !text.isEmpty() && Character.isDigit(text.charAt(0));
    }

    BadProgramException expected(String what) {
      return error("expected " + what + ", but "
          + (text.isEmpty() ? "the file ends" : "found \"" + text + "\""));
    }
  }

  private final List<Token> tokens = new ArrayList<>();
  private final List<String> lines;
  private int position;
  private int depth;

  Tokens(String source) {
    lines = source.lines().toList();
    for (int line = 1; line <= lines.size(); line++) {
      String text = lines.get(line - 1);
      Matcher matcher = TOKEN.matcher(text);
      for (int at = 0; at < text.length(); at = matcher.end()) {
        if (!matcher.region(at, text.length()).lookingAt()) {
          String character = Character.toString(text.codePointAt(at));
          throw new BadProgramException(line, at + 1, "\"" + character + "\" has no meaning here");
        }
        if (matcher.group("token") != null) {
          tokens.add(new Token(matcher.group(), line, at + 1));
        }
      }
    }
    tokens.add(new Token(
        "",
        Math.max(1, lines.size()),
        lines.isEmpty() ? 1 : lines.get(lines.size() - 1).length() + 1));
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  /** The token that was taken last. */
  Token last() {
    return peek(-1);
  }

  Token next() {
    Token token = peek();
    position++;
    return token;
  }

  boolean at(String text) {
    return peek().text().equals(text);
  }

  boolean skip(String text) {
    boolean found = at(text);
    position += found ? 1 : 0;
    return found;
  }

  void require(String text) {
    if (!skip(text)) {
      throw peek().expected("\"" + text + "\"");
    }
  }

  /** The text from a token to the {@link #last}, on one line and without comments. */
  String textFrom(Token first) {
    List<String> part = new ArrayList<>(lines.subList(first.line() - 1, last().line()));
    part.set(part.size() - 1, part.get(part.size() - 1).substring(0, last().lastColumn()));
    part.set(0, part.get(0).substring(first.column() - 1));
    part.replaceAll(line -> line.replaceFirst("#.*", "").strip());
    return String.join(" ", part);
  }

  long number() {
    String sign = skip("-") ? "-" : "";
    Token token = next();
    if (!token.isNumber()) {
      throw token.expected("a number");
    }
    try {
      return token.text().startsWith("0x")
          ? Long.decode(sign + token.text())
          : Long.parseLong(sign + token.text());
    } catch (NumberFormatException e) {
      throw token.error("\"" + token.text() + "\" is not a 64-bit integer");
    }
  }

  /** Goes one level down in the grammar. All that works on the tree recurses as deep. */
  void descend() {
    if (++depth > MAX_DEPTH) {
      throw peek().error("this is nested more than " + MAX_DEPTH + " deep");
    }
  }

  void ascend(int levels) {
    depth -= levels;
  }
}
