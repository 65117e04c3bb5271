package dev.opaline.workloads.routing;

import java.util.Arrays;
import java.util.Optional;

/**
 * The body of the routing transaction, free of any particular transactional memory.
 *
 * <p>A router belongs to one thread and reuses some 20 bytes for each cell of the board. An
 * exception from the grid, such as an engine's abort, leaves it fit for the next attempt.
 */
public final class Router {
  private final Board board;
  private final Readings readings;
  private final FastSearch fastSearch;

  /** Makes a router for one thread. */
  public Router(Board board) {
    this.board = board;
    this.readings = new Readings(board.cellCount());
    this.fastSearch = new FastSearch(board);
  }

  /**
   * Finds a cheapest path that crosses no other pad, where a cell that n routes use costs 2^n, and
   * adds one to each cell on it. No cell is read twice.
   *
   * @return the track, or nothing if there is no such path
   */
  public Optional<Track> lay(Route route, Grid grid) {
    readings.forget();
    int[] path = cheapestPath(board.cellAt(route.from()), board.cellAt(route.to()), grid);
    if (path.length == 0) {
      return Optional.empty();
    }
    for (int cell : path) {
      grid.setUses(cell, readings.uses(grid, cell) + 1);
    }
    return Optional.of(
        new Track(route, Arrays.stream(path).mapToObj(board::pointAt).toList()));
  }

  private int[] cheapestPath(int start, int goal, Grid grid) {
    // Every path has both ends, so their price cannot matter, however many routes meet there.
    Congestion congestion = cell -> cell == start || cell == goal ? 0 : readings.uses(grid, cell);
    int[] path = fastSearch.path(start, goal, congestion);
    // The fast search never prices a cell too high. If it priced its own path right, none is
    // cheaper.
    boolean pricedRight =
        Arrays.stream(path).allMatch(cell -> congestion.at(cell) <= FastSearch.MAX_EXPONENT);
    return pricedRight ? path : ExactSearch.path(board, start, goal, congestion);
  }
}
