package dev.opaline.workloads.routing;

import java.util.List;

/**
 * A routed board. A route that is in neither list was not tried, because the time ran out.
 *
 * @param tracks the routes that were laid
 * @param unroutable the routes whose ends are cut off from each other by pads
 */
public record Layout(Board board, List<Track> tracks, List<Route> unroutable) {
  /** Copies the lists. */
  public Layout {
    tracks = List.copyOf(tracks);
    unroutable = List.copyOf(unroutable);
  }

  /** Returns the number of routes for which there was no time. */
  public int untried() {
    return board.routes().size() - tracks.size() - unroutable.size();
  }

  /** Returns what is wrong with the layout, given the final count in each cell of the grid. */
  public List<String> faults(long[] uses) {
    return Inspection.faults(this, uses);
  }

  /** Draws the board as an SVG document with the given title, which may be any text. */
  public String toSvg(String title) {
    return SvgDrawing.of(this, title);
  }
}
