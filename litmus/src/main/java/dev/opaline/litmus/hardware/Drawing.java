package dev.opaline.litmus.hardware;

import dev.opaline.litmus.hardware.Axiom.Edge;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * An execution as SVG: a column for each thread, a box for each transaction, and labelled edges.
 */
public final class Drawing {
  private static final int COLUMN = 250;
  private static final int ROW = 96;
  private static final int TOP = 104;
  private static final int HALF_WIDTH = 58;
  private static final int HALF_HEIGHT = 14;
  private static final int BEND = 26;
  private static final int NESTING_INSET = 9;

  private record Point(double x, double y) {}

  private final Description words;
  private final Map<Integer, Point> places = new HashMap<>();
  private final StringBuilder svg = new StringBuilder();
  private int rows;

  private Drawing(Description words) {
    this.words = words;
  }

  /** The blamed edges stand out. */
  public static String of(Description words, List<Edge> blamed) {
    Drawing drawing = new Drawing(words);
    int threads = words.test().threads().size();
    for (int thread = 0; thread < threads; thread++) {
      drawing.drawThread(thread);
    }
    List<Edge> edges = new ArrayList<>(words.edges());
    edges.removeIf(edge ->
        blamed.stream().anyMatch(other -> other.from() == edge.from() && other.to() == edge.to()));
    edges.forEach(edge -> drawing.drawEdge(edge, "edge"));
    blamed.forEach(edge -> drawing.drawEdge(edge, "edge blamed"));
    return "<svg role=\"img\" aria-label=\"The execution\" width=\"%d\" height=\"%d\">%s</svg>"
        .formatted(threads * COLUMN + BEND, TOP + drawing.rows * ROW - ROW / 2, drawing.svg);
  }

  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private void drawThread(int thread) {
    int[] events = words.eventsOf(thread).toArray();
    double x = (thread + 0.5) * COLUMN;
    rows = Math.max(rows, events.length);
    for (int row = 0; row < events.length; row++) {
      places.put(events[row], new Point(x, TOP + row * ROW));
    }
    text("thread", new Point(x, 20), words.test().threads().get(thread));
    words.execution().transactions().forEach(transaction -> drawBoxes(transaction, events));
    for (int row = 0; row < events.length; row++) {
      double y = TOP + row * ROW;
      if (row > 0) {
        add(
            "<path class=\"po\" d=\"M%.0f %.0fV%.0f\"/>",
            x, y - ROW + HALF_HEIGHT, y - HALF_HEIGHT);
      }
      add(
          "<rect class=\"event\" x=\"%.0f\" y=\"%.0f\" width=\"%d\" height=\"%d\" rx=\"6\"/>",
          x - HALF_WIDTH, y - HALF_HEIGHT, 2 * HALF_WIDTH, 2 * HALF_HEIGHT);
      text("label", new Point(x, y), words.label(events[row]));
    }
  }

  /** One box for each stretch of a thread in which the transaction is not suspended. */
  private void drawBoxes(Transaction transaction, int[] events) {
    long depth = Math.min(transaction.lineage().count() - 1, 2);
    for (int first = 0, end = 0; first < events.length; first = end + 1, end = first) {
      while (end < events.length && words.execution().events().get(events[end]).isIn(transaction)) {
        end++;
      }
      if (end > first) {
        double x = (words.execution().events().get(events[first]).thread() + 0.5) * COLUMN;
        double half = HALF_WIDTH + 38 - NESTING_INSET * depth;
        double top = TOP + first * ROW - 58 + 17 * depth;
        double height = TOP + (end - 1) * ROW + 32 - 6 * depth - top;
        add(
            "<rect class=\"txn%s\" x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\" rx=\"10\"/>",
            transaction.aborted() ? " aborted" : "", x - half, top, 2 * half, height);
        text("caption", new Point(x - half + 8, top + 11), Description.caption(transaction));
      }
    }
  }

  private void drawEdge(Edge edge, String style) {
    Point from = places.get(edge.from());
    Point to = places.get(edge.to());
    if (from == null || to == null) {
      return;
    }
    // Edges in one column go round on the right or the left, and others bend so that two never
    // meet.
    boolean vertical = from.x() == to.x();
    double side = Math.signum(vertical ? to.y() - from.y() + 0.5 : to.x() - from.x());
    Point start = new Point(from.x() + side * HALF_WIDTH, from.y() + (vertical ? 5 : -5 * side));
    Point end = new Point(
        to.x() + (vertical ? side : -side) * HALF_WIDTH, to.y() - (vertical ? 5 : 5 * side));
    double arch = BEND * Math.abs(to.x() - from.x()) / COLUMN;
    Point control = new Point(
        (start.x() + end.x()) / 2
            + (vertical ? side * (2 * BEND + Math.abs(to.y() - from.y()) / 8) : 0),
        (start.y() + end.y()) / 2 - side * arch);
    double angle = Math.toDegrees(Math.atan2(end.y() - control.y(), end.x() - control.x()));
    add(
        "<g class=\"%s\"><path d=\"M%.0f %.0fQ%.0f %.0f %.0f %.0f\"/>",
        style, start.x(), start.y(), control.x(), control.y(), end.x(), end.y());
    add(
        "<polygon points=\"0,0 -9,4 -9,-4\" transform=\"translate(%.0f %.0f) rotate(%.0f)\"/>",
        end.x(), end.y(), angle);
    text("tag", along(start, control, end, vertical ? 0.5 : 0.27), edge.label());
    add("</g>");
  }

  private static Point along(Point start, Point control, Point end, double part) {
    double rest = 1 - part;
    return new Point(
        rest * rest * start.x() + 2 * rest * part * control.x() + part * part * end.x(),
        rest * rest * start.y() + 2 * rest * part * control.y() + part * part * end.y());
  }

  private void text(String style, Point at, String content) {
    add(
        "<text class=\"%s\" x=\"%.0f\" y=\"%.0f\">%s</text>",
        style, at.x(), at.y(), escape(content));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private void add(String format, Object... arguments) {
    svg.append(String.format(Locale.ROOT, format, arguments));
  }
}
