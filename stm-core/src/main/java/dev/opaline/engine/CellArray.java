package dev.opaline.engine;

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

  public final int length() {
    return cells.length;
  }
}
