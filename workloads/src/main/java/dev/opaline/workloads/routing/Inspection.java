package dev.opaline.workloads.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Verifies a layout against its board and the grid, trusting neither the search nor the engine. */
final class Inspection {
  private Inspection() {}

  /** What is wrong with the layout, given the final count in each cell of the grid. */
  static List<String> faults(Layout layout, long[] uses) {
    List<String> faults = new ArrayList<>();
    for (Track track : layout.tracks()) {
      flawIn(track, layout.board())
          .ifPresent(flaw -> faults.add("the path from " + track.route() + " " + flaw));
    }
    miscount(layout, uses).ifPresent(faults::add);
    return faults;
  }

  private static Optional<String> flawIn(Track track, Board board) {
    List<Point> path = track.path();
    int last = path.size() - 1;
    if (path.isEmpty() || !new Route(path.get(0), path.get(last)).equals(track.route())) {
      return Optional.of("does not join its ends");
    }
    for (int i = 1; i <= last; i++) {
      Point point = path.get(i);
      if (!board.contains(point)) {
        return Optional.of("leaves the board at " + point);
      }
      if (point.distanceTo(path.get(i - 1)) != 1) {
        return Optional.of("jumps from " + path.get(i - 1) + " to " + point);
      }
      if (i < last && board.isPad(board.cellAt(point))) {
        return Optional.of("crosses the pad at " + point);
      }
    }
    return Optional.empty();
  }

  private static Optional<String> miscount(Layout layout, long[] uses) {
    Board board = layout.board();
    int[] paths = new int[board.cellCount()];
    for (Track track : layout.tracks()) {
      track.path().stream().filter(board::contains).forEach(point -> paths[board.cellAt(point)]++);
    }
    for (int cell = 0; cell < paths.length; cell++) {
      if (uses[cell] != paths[cell]) {
        return Optional.of("the count at %s is %s, but the paths through it number %s"
            .formatted(board.pointAt(cell), uses[cell], paths[cell]));
      }
    }
    return Optional.empty();
  }
}
