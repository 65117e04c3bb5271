package dev.opaline.workloads.routing;

import java.util.BitSet;

/**
 * A* search on reused arrays. No cell costs less than 1, so the distance to the goal never
 * overestimates. It looks at far fewer cells than Lee's wavefront, and each cell not read is a
 * conflict avoided.
 */
final class FastSearch {
  /**
   * Busier cells are priced as if they had this many routes. With at most 2^22 cells a path then
   * costs at most 2^38, and a {@linkplain #priority priority} fits in 61 bits.
   */
  static final int MAX_EXPONENT = 16;

  private final Board board;
  private final Frontier frontier = new Frontier();
  private final BitSet reached;
  private final BitSet settled;

  // Meaningful only for cells that are reached, which spares clearing them.
  private final long[] cost;
  private final int[] previous;

  FastSearch(Board board) {
    this.board = board;
    reached = new BitSet(board.cellCount());
    settled = new BitSet(board.cellCount());
    cost = new long[board.cellCount()];
    previous = new int[board.cellCount()];
  }

  /** The cells of a cheapest path from start to goal, or none if there is no path. */
  int[] path(int start, int goal, Congestion congestion) {
    frontier.clear();
    reached.clear();
    settled.clear();
    Point target = board.pointAt(goal);
    reach(start, Board.NO_CELL, 0, target);
    while (!frontier.isEmpty()) {
      int cell = frontier.removeFirst();
      if (cell == goal) {
        return pathTo(goal);
      }
      if (!settled.get(cell)) {
        settled.set(cell);
        expand(cell, goal, target, congestion);
      }
    }
    return new int[0];
  }

  private void expand(int cell, int goal, Point target, Congestion congestion) {
    for (int direction = 0; direction < Board.DIRECTIONS; direction++) {
      int next = board.step(cell, direction, goal);
      if (next != Board.NO_CELL && !settled.get(next)) {
        long total = cost[cell] + (1L << Math.min(congestion.at(next), MAX_EXPONENT));
        if (!reached.get(next) || total < cost[next]) {
          reach(next, cell, total, target);
        }
      }
    }
  }

  private void reach(int cell, int from, long total, Point target) {
    reached.set(cell);
    cost[cell] = total;
    previous[cell] = from;
    frontier.add(cell, priority(total, board.pointAt(cell).distanceTo(target)));
  }

  /** Ties go to the cell nearer the goal. Otherwise a search of open ground fills a rectangle. */
  private long priority(long costSoFar, int distanceLeft) {
    return (costSoFar + distanceLeft) * Board.MAX_CELLS + distanceLeft;
  }

  private int[] pathTo(int goal) {
    int length = 0;
    for (int cell = goal; cell != Board.NO_CELL; cell = previous[cell]) {
      length++;
    }
    int[] path = new int[length];
    for (int cell = goal; cell != Board.NO_CELL; cell = previous[cell]) {
      path[--length] = cell;
    }
    return path;
  }
}
