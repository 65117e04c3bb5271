package dev.opaline.log;

import dev.opaline.cell.Cell;
import org.jspecify.annotations.Nullable;

/** Finds the repeats in a log. It does not grow. */
public final class CellSet {
  private final @Nullable Cell[] slots;

  /** Makes a set with room for so many cells. */
  public CellSet(int capacity) {
    slots = new Cell[Integer.highestOneBit(2 * Math.max(capacity, 1) - 1) * 2];
  }

  /** Adds a cell, and tells whether it is new. */
  public boolean add(Cell cell) {
    int mask = slots.length - 1;
    // Hashes come in runs, which probing would have to walk along.
    int slot = (cell.hash() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    for (; slots[slot] != null; slot = (slot + 1) & mask) {
      if (slots[slot] == cell) {
        return false;
      }
    }
    slots[slot] = cell;
    return true;
  }
}
