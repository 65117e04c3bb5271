package dev.opaline.workloads.routing;

import java.util.List;

/** Draws a layout: tracks in colour, pads in gold, and unroutable routes as dashed red lines. */
final class SvgDrawing {
  private static final int LONGER_SIDE_PIXELS = 1_200;
  private static final List<String> COLOURS =
      List.of("#6ee7f9", "#a7f3a0", "#c4b5fd", "#f9a8d4", "#93c5fd", "#f1f5f9");

  private final StringBuilder svg = new StringBuilder();

  private SvgDrawing() {}

  static String of(Layout layout, String title) {
    SvgDrawing drawing = new SvgDrawing();
    drawing.open(layout.board(), title);
    drawing.tracks(layout.tracks());
    drawing.unroutable(layout.unroutable());
    drawing.pads(layout.board().pads());
    return drawing.svg.append("</g>\n</svg>\n").toString();
  }

  private void open(Board board, String title) {
    double scale = (double) LONGER_SIDE_PIXELS / Math.max(board.width(), board.height());
    svg.append("""
        <?xml version="1.0" encoding="UTF-8"?>
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %3$s %4$s">
        <title>%5$s</title>
        <rect width="%3$s" height="%4$s" fill="#0b2b26"/>
        <g transform="translate(0.5 0.5)">
        """.formatted(
            (int) Math.ceil(board.width() * scale),
            (int) Math.ceil(board.height() * scale),
            board.width(),
            board.height(),
            escape(title)));
  }

  private void tracks(List<Track> tracks) {
    svg.append(
        "<g fill=\"none\" stroke-width=\"0.5\" stroke-opacity=\"0.8\" stroke-linejoin=\"round\">\n");
    for (int i = 0; i < tracks.size(); i++) {
      svg.append("<polyline stroke=\"")
          .append(COLOURS.get(i % COLOURS.size()))
          .append("\" points=\"");
      corners(tracks.get(i).path());
      svg.append("\"><title>").append(tracks.get(i).route()).append("</title></polyline>\n");
    }
    svg.append("</g>\n");
  }

  private void corners(List<Point> path) {
    for (int i = 0; i < path.size(); i++) {
      if (i == 0 || i == path.size() - 1 || turns(path.get(i - 1), path.get(i + 1))) {
        svg.append(i == 0 ? "" : " ")
            .append(path.get(i).x())
            .append(',')
            .append(path.get(i).y());
      }
    }
  }

  private static boolean turns(Point before, Point after) {
    return before.x() != after.x() && before.y() != after.y();
  }

  private void unroutable(List<Route> routes) {
    svg.append("<g stroke=\"#ff4d4d\" stroke-width=\"0.4\" stroke-dasharray=\"1\">\n");
    for (Route route : routes) {
      svg.append("<line x1=\"%s\" y1=\"%s\" x2=\"%s\" y2=\"%s\"/>"
              .formatted(
                  route.from().x(), route.from().y(), route.to().x(), route.to().y()))
          .append('\n');
    }
    svg.append("</g>\n");
  }

  private void pads(List<Point> pads) {
    svg.append("<g fill=\"#fbbf24\">\n");
    for (Point pad : pads) {
      svg.append("<circle cx=\"%s\" cy=\"%s\" r=\"0.5\"/>".formatted(pad.x(), pad.y()))
          .append('\n');
    }
    svg.append("</g>\n");
  }

  /** XML has no way to write most control characters, or half a surrogate pair. */
  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}]", "?");
  }
}
