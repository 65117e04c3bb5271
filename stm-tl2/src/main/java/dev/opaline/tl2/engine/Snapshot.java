package dev.opaline.tl2.engine;

import dev.opaline.cell.Cell;
import dev.opaline.cell.Value;
import dev.opaline.tl2.engine.SavedValues.Saved;
import org.jspecify.annotations.Nullable;

/**
 * Finds the values that committers have saved for one reader.
 *
 * <p>The reader indexes them itself, and only when it misses one. A table that committers filled
 * would have its cache lines pass to and fro, and they would pay for that at each commit.
 */
final class Snapshot {
  private static final int SPARSENESS = 4;
  private static final int MOST_EXPECTED = 1 << 11;

  final SavedValues values = new SavedValues.Padded();

  /** With linear probing. The length is a power of two. */
  private @Nullable Saved[] table;

  private int size;

  /** This entry is in the table, and so are all older ones. */
  private @Nullable Saved indexed;

  /** Takes the {@link #size} of the thread's last snapshot. The same report is often run again. */
  Snapshot(int expected) {
    table = newTable(Math.min(expected, MOST_EXPECTED));
  }

  int size() {
    return size;
  }

  /** A commit saves before it unlocks, so a cell that was seen to be too new is always found. */
  @Nullable
  Value find(Cell cell) {
    Saved found = table[slotIn(table, cell, cell.hash())];
    if (found != null) {
      return found;
    }
    Saved newest = values.newest();
    for (Saved saved = newest; saved != null && saved != indexed; saved = saved.older) {
      if (++size > table.length / SPARSENESS) {
        grow();
      }
      table[slotIn(table, saved.cell, saved.hash)] = saved;
    }
    indexed = newest;
    return table[slotIn(table, cell, cell.hash())];
  }

  private void grow() {
    @Nullable Saved[] larger = newTable(2 * size);
    for (Saved saved : table) {
      if (saved != null) {
        larger[slotIn(larger, saved.cell, saved.hash)] = saved;
      }
    }
    table = larger;
  }

  private static @Nullable Saved[] newTable(int entries) {
    return new Saved[2 * SPARSENESS * Integer.highestOneBit(entries | 1)];
  }

  /** The slot that has a cell's entry, or else the one that it would go in. */
  private static int slotIn(@Nullable Saved[] table, Cell cell, int hash) {
    int mask = table.length - 1;
    // Hashes come in runs, which probing would have to walk along.
    int slot = (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(mask);
    for (Saved saved = table[slot]; saved != null && saved.cell != cell; saved = table[slot]) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
