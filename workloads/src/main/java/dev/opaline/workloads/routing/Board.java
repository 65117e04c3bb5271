package dev.opaline.workloads.routing;

import dev.opaline.workloads.SmallText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/** A circuit board to be routed: its size, its pads and its routes. Immutable. */
public final class Board {
  /**
   * As many as 2,048 by 2,048. Each cell becomes a ref, and {@link FastSearch} relies on the bound.
   */
  static final int MAX_CELLS = 1 << 22;

  static final int DIRECTIONS = 4;
  static final int NO_CELL = -1;

  private final int width;
  private final int height;
  private final BitSet pads = new BitSet();
  private final List<Route> routes;

  /** The ends of routes are pads, whether or not they are among {@code pads}. */
  Board(int width, int height, Collection<Point> pads, List<Route> routes) {
    this.width = width;
    this.height = height;
    this.routes = List.copyOf(routes);
    pads.forEach(pad -> this.pads.set(cellAt(pad)));
    for (Route route : routes) {
      this.pads.set(cellAt(route.from()));
      this.pads.set(cellAt(route.to()));
    }
  }

  /**
   * Reads a file with lines of {@code B width height}, {@code P x y}, {@code J x1 y1 x2 y2} and
   * {@code E}.
   */
  public static Board read(Path file) throws IOException, MalformedBoardException {
    try (InputStream in = Files.newInputStream(file)) {
      return BoardParser.parse(SmallText.read(in));
    }
  }

  /** Makes a board whose routes can all be laid. The same seed always gives the same board. */
  public static Board generate(long seed) {
    return BoardGenerator.generate(seed);
  }

  /** Returns the number of columns. */
  public int width() {
    return width;
  }

  /** Returns the number of rows. */
  public int height() {
    return height;
  }

  /** Returns the number of cells. */
  public int cellCount() {
    return width * height;
  }

  /** Returns the routes, in the order of the file. */
  public List<Route> routes() {
    return routes;
  }

  List<Point> pads() {
    return pads.stream().mapToObj(this::pointAt).toList();
  }

  boolean isPad(int cell) {
    return pads.get(cell);
  }

  boolean contains(Point point) {
    return point.x() >= 0 && point.x() < width && point.y() >= 0 && point.y() < height;
  }

  int cellAt(Point point) {
    return point.y() * width + point.x();
  }

  Point pointAt(int cell) {
    return new Point(cell % width, cell / width);
  }

  /**
   * The cell that a path to {@code goal} enters by leaving {@code cell} in a direction, or
   * {@link #NO_CELL} at the board's edge and at another pad.
   */
  int step(int cell, int direction, int goal) {
    int next = switch (direction) {
      case 0 -> (cell + 1) % width == 0 ? NO_CELL : cell + 1;
      case 1 -> cell % width == 0 ? NO_CELL : cell - 1;
      case 2 -> cell + width;
      default -> cell - width;
    };
    return next < 0 || next >= cellCount() || (isPad(next) && next != goal) ? NO_CELL : next;
  }
}
