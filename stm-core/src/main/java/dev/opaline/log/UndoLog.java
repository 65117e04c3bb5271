package dev.opaline.log;

import static java.util.Objects.requireNonNull;

import dev.opaline.cell.Cell;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Values that have been overwritten, oldest first, with a savepoint for each nested block.
 *
 * <p>Saving is a plain append, so a cell may appear many times. Only its first entry after each
 * savepoint matters, and a large log that is full of repeats is compacted instead of grown. So its
 * size follows the cells that were written, and not the writes.
 */
public final class UndoLog {
  private static final int INITIAL_CAPACITY = 4;

  /** A log of this size may be compacted, and a larger one is not kept for the next attempt. */
  private static final int LARGE = 1 << 11;

  /** Where old values go back to. */
  @FunctionalInterface
  public interface Target {
    void restore(Cell cell, long bits, @Nullable Object object);
  }

  private @Nullable Cell[] cells = new Cell[INITIAL_CAPACITY];
  private long[] bits = new long[INITIAL_CAPACITY];
  private @Nullable Object[] objects = new Object[INITIAL_CAPACITY];
  private int size;

  /** For each open savepoint, the size that the log had then. */
  private int[] savepoints = {};

  private int levels;

  public int size() {
    return size;
  }

  public Cell cell(int index) {
    return requireNonNull(cells[index]);
  }

  /** Saves a cell's bits, unless the log would have to grow. */
  public boolean trySave(Cell cell, long old) {
    int index = size;
    @Nullable Cell[] cells = this.cells;
    long[] bits = this.bits;
    if (index >= cells.length) {
      return false;
    }
    cells[index] = cell;
    bits[index] = old;
    size = index + 1;
    return true;
  }

  /** Saves a cell's object, unless the log would have to grow. */
  public boolean trySave(Cell cell, @Nullable Object old) {
    int index = size;
    @Nullable Cell[] cells = this.cells;
    @Nullable Object[] objects = this.objects;
    if (index >= cells.length) {
      return false;
    }
    cells[index] = cell;
    objects[index] = old;
    size = index + 1;
    return true;
  }

  public void save(Cell cell, long oldBits, @Nullable Object oldObject) {
    if (size == cells.length) {
      resize(size >= LARGE && contains(cell) ? needed() : null);
    }
    bits[size] = oldBits;
    trySave(cell, oldObject);
  }

  /** Opens the savepoint of a level of nesting, counted from 0. */
  public void open(int level) {
    if (level == savepoints.length) {
      savepoints = Arrays.copyOf(savepoints, 2 * level + 1);
    }
    savepoints[level] = size;
    levels = level + 1;
  }

  /** Closes a savepoint and any later ones, and leaves their entries to the enclosing block. */
  public void keep(int level) {
    levels = level;
  }

  /** Closes a savepoint and any later ones, and restores what was saved since. */
  public void rollBack(int level, Target target) {
    restoreDownTo(savepoints[level], target);
    levels = level;
  }

  public void rollBackAll(Target target) {
    restoreDownTo(0, target);
  }

  /** If the stack overflows in here, another call carries on. */
  private void restoreDownTo(int remaining, Target target) {
    for (int last = size - 1; last >= remaining; last--) {
      target.restore(cell(last), bits[last], objects[last]);
      cells[last] = null;
      objects[last] = null;
      size = last;
    }
  }

  public boolean hasSavepoint() {
    return levels > 0;
  }

  /** Forgets all entries, unless the log is large. */
  public boolean tryClear() {
    @Nullable Cell[] saved = cells;
    @Nullable Object[] old = objects;
    if (saved.length > LARGE) {
      return false;
    }
    // With no bound, the compiler spends nothing on setting up a loop that mostly runs twice.
    for (int i = 0; saved[i] != null; i = (i + 1) & (saved.length - 1)) {
      saved[i] = null;
      if (old[i] != null) {
        old[i] = null;
      }
    }
    size = 0;
    return true;
  }

  /** Forgets all entries, and does not stop halfway. */
  public void clear() {
    if (!tryClear()) {
      @Nullable Object[] newObjects = new Object[INITIAL_CAPACITY];
      @Nullable Cell[] newCells = new Cell[INITIAL_CAPACITY];
      bits = new long[INITIAL_CAPACITY];
      objects = newObjects;
      cells = newCells;
      size = 0;
    }
  }

  /** Compacting hashes every entry, so this one sample decides whether it is worth it. */
  private boolean contains(Cell cell) {
    for (int i = size - 1; i >= 0; i--) {
      if (cells[i] == cell) {
        return true;
      }
    }
    return false;
  }

  /** The entries that are their cell's first since the savepoint before them. */
  private BitSet needed() {
    BitSet needed = new BitSet(size);
    for (int level = 0, start = 0; level <= levels; level++) {
      int end = level == levels ? size : savepoints[level];
      CellSet seen = new CellSet(end - start);
      for (; start < end; start++) {
        needed.set(start, seen.add(cell(start)));
      }
    }
    return needed;
  }

  /** Makes room, keeping these entries or else all. Nothing changes until no call can fail. */
  private void resize(@Nullable BitSet kept) {
    int capacity = kept != null && kept.cardinality() <= size / 2 ? size : 2 * size;
    @Nullable Cell[] newCells = new Cell[capacity];
    long[] newBits = new long[capacity];
    @Nullable Object[] newObjects = new Object[capacity];
    int[] newSavepoints = savepoints.clone();
    int count = 0;
    for (int i = 0, level = 0; i <= size; i++) {
      for (; level < levels && savepoints[level] == i; level++) {
        newSavepoints[level] = count;
      }
      if (i < size && (kept == null || kept.get(i))) {
        newCells[count] = cells[i];
        newBits[count] = bits[i];
        newObjects[count++] = objects[i];
      }
    }
    cells = newCells;
    bits = newBits;
    objects = newObjects;
    savepoints = newSavepoints;
    size = count;
  }
}
