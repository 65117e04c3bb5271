package dev.opaline.workloads.routing;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Turns the text of a board file into a board, or says which line is wrong and why. */
final class BoardParser {
  private static final Pattern WORD = Pattern.compile("[^\\s\\h]+");
  private static final Pattern INTEGER = Pattern.compile("[-+]?[0-9]+");
  private static final int LONGEST_QUOTE = 24;

  private final List<Point> pads = new ArrayList<>();
  private final List<Route> routes = new ArrayList<>();
  private int line;
  private int width;
  private int height;
  private boolean ended;

  private BoardParser() {}

  static Board parse(String text) throws MalformedBoardException {
    BoardParser parser = new BoardParser();
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      parser.accept(lines.next());
    }
    return parser.finish();
  }

  private void accept(String text) throws MalformedBoardException {
    line++;
    int comment = text.indexOf('#');
    List<String> words = WORD.matcher(comment < 0 ? text : text.substring(0, comment))
        .results()
        .map(MatchResult::group)
        .toList();
    if (words.isEmpty()) {
      return;
    }
    String kind = words.get(0);
    if (ended) {
      throw malformed("found " + quote(kind) + " after E, which ends the board");
    }
    if (!sized() && !kind.equals("B")) {
      throw malformed("a board begins with 'B width height', not with " + quote(kind));
    }
    switch (kind) {
      case "B" -> size(numbers(words, "B width height", 2));
      case "P" -> pads.add(point(numbers(words, "P x y", 2), 0));
      case "J" -> {
        int[] ends = numbers(words, "J x1 y1 x2 y2", 4);
        routes.add(new Route(point(ends, 0), point(ends, 2)));
      }
      case "E" -> {
        requireCount(words, "E", 0);
        ended = true;
      }
      default -> throw malformed("a line begins with B, P, J or E, not with " + quote(kind));
    }
  }

  private Board finish() throws MalformedBoardException {
    if (!sized()) {
      throw malformed("the file is empty; a board begins with 'B width height'");
    }
    if (!ended) {
      throw malformed("the file ends without the line 'E'; it may have been cut short");
    }
    return new Board(width, height, pads, routes);
  }

  private boolean sized() {
    return width > 0;
  }

  private void size(int[] size) throws MalformedBoardException {
    if (sized()) {
      throw malformed("a second B line; a board has one size");
    }
    width = size[0];
    height = size[1];
    if (width < 1 || height < 1) {
      throw malformed(
          "the width and height must be at least 1, not %s and %s".formatted(width, height));
    }
    if ((long) width * height > Board.MAX_CELLS) {
      throw malformed("a board of %s by %s is too large; the limit is %s cells"
          .formatted(width, height, Board.MAX_CELLS));
    }
  }

  private Point point(int[] numbers, int offset) throws MalformedBoardException {
    Point point = new Point(numbers[offset], numbers[offset + 1]);
    if (point.x() < 0 || point.x() >= width || point.y() < 0 || point.y() >= height) {
      throw malformed("%s is off the board, which spans (0, 0) to %s"
          .formatted(point, new Point(width - 1, height - 1)));
    }
    return point;
  }

  private int[] numbers(List<String> words, String form, int count) throws MalformedBoardException {
    requireCount(words, form, count);
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = number(words.get(i + 1));
    }
    return numbers;
  }

  private void requireCount(List<String> words, String form, int count)
      throws MalformedBoardException {
    if (words.size() - 1 != count) {
      throw malformed("'%s' takes %s numbers, not %s".formatted(form, count, words.size() - 1));
    }
  }

  private int number(String word) throws MalformedBoardException {
    try {
      return Integer.parseInt(word);
    } catch (NumberFormatException e) {
      throw malformed(quote(word)
          + (INTEGER.matcher(word).matches() ? " is too large" : " is not a whole number"));
    }
  }

  /** The file may be anything, so what is shown of it is short and has no control characters. */
  private static String quote(String word) {
    String shown = word.length() > LONGEST_QUOTE ? word.substring(0, LONGEST_QUOTE) + "..." : word;
    return "'" + shown.replaceAll("\\p{C}", "?") + "'";
  }

  private MalformedBoardException malformed(String cause) {
    return new MalformedBoardException(Math.max(1, line), cause);
  }
}
