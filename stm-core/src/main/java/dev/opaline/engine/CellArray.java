package dev.opaline.engine;

import dev.opaline.Shared;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An array of refs. Each element is a whole cell, so that engines know nothing of arrays. */
public abstract sealed class CellArray permits LongCells, ObjectCells {
  final Cell[] cells;

  CellArray(@Nullable Name name, int length, Function<@Nullable Name, Cell> newCell) {
    if (length < 0) {
      throw new IllegalArgumentException("An array's length cannot be negative: " + length);
    }
    cells = new Cell[length];
    for (int i = 0; i < length; i++) {
      cells[i] = newCell.apply(name == null ? null : name.element(i));
    }
  }

  /** The cells of an array, or the one cell of a ref. */
  static List<Cell> cellsOf(Shared refs) {
    return refs instanceof CellArray array ? Arrays.asList(array.cells) : List.of((Cell) refs);
  }

  public final int length() {
    return cells.length;
  }
}
