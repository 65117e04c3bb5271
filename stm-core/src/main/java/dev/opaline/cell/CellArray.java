package dev.opaline.cell;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An array of refs. Each element is a whole cell, so that engines know nothing of arrays. */
public abstract class CellArray {
  private static final int SHOWN = 100;

  protected final Cell[] cells;
  private final @Nullable String name;

  protected CellArray(@Nullable String name, int length, IntFunction<Cell> newCell) {
    if (length < 0) {
      throw new IllegalArgumentException("An array's length cannot be negative: " + length);
    }
    this.name = name;
    cells = new Cell[length];
    Arrays.setAll(cells, newCell);
  }

  /** The cells of an array, or the one cell of a ref. */
  public static List<Cell> cellsOf(Object refs) {
    return refs instanceof CellArray array ? Arrays.asList(array.cells) : List.of((Cell) refs);
  }

  public final int length() {
    return cells.length;
  }

  @Override
  public final String toString() {
    String start = (name == null ? "array@" + Integer.toHexString(hashCode()) : name) + "=[";
    String end = cells.length > SHOWN ? ", and " + (cells.length - SHOWN) + " more]" : "]";
    return Stream.of(cells)
        .limit(SHOWN)
        .map(Glimpse::of)
        .collect(Collectors.joining(", ", start, end));
  }
}
