package dev.opaline.workloads.routing;

/** A cell of a board, counted from 0 at the top left. */
public record Point(int x, int y) {
  /** The number of steps between edge-adjacent cells that it takes to reach the other. */
  int distanceTo(Point other) {
    return Math.abs(x - other.x) + Math.abs(y - other.y);
  }

  @Override
  public String toString() {
    return "(" + x + ", " + y + ")";
  }
}
