package dev.opaline.engine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cells that an attempt has loaded. Adding one is a plain append, so a cell may appear more
 * than once; a large log that is full of repeats is compacted instead of grown.
 */
public final class ReadSet {
  private static final int INITIAL_CAPACITY = 8;
  private static final int COMPACT_FROM = 1 << 12;

  private @Nullable Cell[] cells = new Cell[INITIAL_CAPACITY];
  private int size;

  ReadSet() {}

  public int size() {
    return size;
  }

  public Cell cell(int index) {
    return requireNonNull(cells[index]);
  }

  public void add(Cell cell) {
    if (size == cells.length) {
      makeRoom(cell);
    }
    cells[size++] = cell;
  }

  void clear() {
    int used = size;
    // A long index keeps the compiler from unrolling a loop that mostly runs once or twice.
    for (long i = 0; i != used; i++) {
      cells[(int) i] = null;
    }
    size = 0;
    if (LogSize.isOversized(cells.length, used)) {
      cells = new Cell[INITIAL_CAPACITY];
    }
  }

  private void makeRoom(Cell next) {
    // Compacting costs a cache miss for each entry, so one sample decides whether it is worth it.
    if (size >= COMPACT_FROM && contains(next)) {
      compact();
    }
    if (size > cells.length / 2) {
      cells = Arrays.copyOf(cells, 2 * cells.length);
    }
  }

  private boolean contains(Cell cell) {
    for (int i = 0; i < size; i++) {
      if (cells[i] == cell) {
        return true;
      }
    }
    return false;
  }

  private void compact() {
    @Nullable Cell[] seen = new Cell[2 * cells.length];
    int mask = seen.length - 1;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      Cell cell = cell(i);
      int slot = cell.hash & mask;
      while (seen[slot] != null && seen[slot] != cell) {
        slot = (slot + 1) & mask;
      }
      if (seen[slot] == null) {
        seen[slot] = cell;
        cells[kept++] = cell;
      }
    }
    Arrays.fill(cells, kept, size, null);
    size = kept;
  }
}
