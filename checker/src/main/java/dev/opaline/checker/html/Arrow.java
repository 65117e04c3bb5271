package dev.opaline.checker.html;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Evidence.Edge;
import dev.opaline.checker.html.Columns.Column;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** An edge's route: from its first event to its track, along that, and on to its second event. */
record Arrow(Edge edge, int fromX, int fromY, int track, int toX, int toY) {
  private static final int CORNER = 7;
  private static final int HEAD = 8;
  private static final int LABEL_PADDING = 14;
  private static final int LONGEST_LEAD = 160;

  static List<Arrow> route(List<Edge> edges, Columns columns, Rows rows) {
    List<Event> ends = new ArrayList<>();
    edges.forEach(edge -> ends.addAll(List.of(edge.from(), edge.to())));
    List<Arrow> arrows = new ArrayList<>();
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      int track = rows.track(i);
      arrows.add(new Arrow(
          edge,
          port(ends, 2 * i, columns),
          side(edge.from(), track, rows),
          track,
          port(ends, 2 * i + 1, columns),
          side(edge.to(), track, rows)));
    }
    return arrows;
  }

  /** Spreads the ends that meet at one event over its width. */
  private static int port(List<Event> ends, int index, Columns columns) {
    int time = ends.get(index).time();
    long all = ends.stream().filter(end -> end.time() == time).count();
    long earlier = ends.stream().limit(index).filter(end -> end.time() == time).count();
    Column column = columns.at(time);
    return column.left() + (int) (column.width() * (earlier + 1) / (all + 1));
  }

  private static int side(Event event, int track, Rows rows) {
    int top = rows.top(event.txn());
    return track < top ? top : top + Rows.CHIP;
  }

  /** The line, as an SVG path. */
  String line() {
    int across = Integer.signum(toX - fromX) * Math.min(CORNER, Math.abs(toX - fromX) / 2);
    int leaving = Integer.signum(track - fromY);
    return "M" + point(fromX, fromY)
        + "V" + (track - leaving * CORNER)
        + "Q" + point(fromX, track) + " " + point(fromX + across, track)
        + "H" + (toX - across)
        + "Q" + point(toX, track) + " " + point(toX, track + arriving() * CORNER)
        + "V" + (toY - arriving() * HEAD);
  }

  /** The arrowhead, as an SVG path. */
  String head() {
    int base = toY - arriving() * (HEAD + 1);
    return "M" + point(toX, toY) + "L" + point(toX - 5, base) + "H" + (toX + 5) + "Z";
  }

  String label() {
    return Words.clip(edge.label(), Words.NAME);
  }

  int labelWidth() {
    return Words.width(label()) + LABEL_PADDING;
  }

  /** On the track near its start, or else beside it, and if possible clear of the other lines. */
  int labelLeft(List<Arrow> all) {
    int left = Math.min(fromX, toX);
    int right = Math.max(fromX, toX);
    int spare = right - left - labelWidth();
    int lead = Math.min(spare / 2, LONGEST_LEAD);
    int best = fromX < toX ? left + lead : left + spare - lead;
    Stream<Integer> along = Stream.iterate(
            left + CORNER, x -> x <= left + spare - CORNER, x -> x + 1)
        .sorted(Comparator.comparingInt(x -> Math.abs(x - best)));
    List<Integer> places = Stream.concat(
            along, Stream.of(right + CORNER, left - CORNER - labelWidth()))
        .filter(x -> x >= 0)
        .toList();
    return places.stream()
        .filter(x -> all.stream()
            .noneMatch(other -> other.crosses(track, x - CORNER, x + labelWidth() + CORNER)))
        .findFirst()
        .orElse(places.get(0));
  }

  /** Whether one of its upright parts passes this height strictly between two points. */
  private boolean crosses(int y, int left, int right) {
    return (left < fromX && fromX < right && (y < fromY) != (y < track))
        || (left < toX && toX < right && (y < toY) != (y < track));
  }

  private int arriving() {
    return Integer.signum(toY - track);
  }

  private static String point(int x, int y) {
    return x + "," + y;
  }
}
