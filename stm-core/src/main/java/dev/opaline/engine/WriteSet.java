package dev.opaline.engine;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The values that an attempt will write if it commits, one entry for each cell, with savepoints for
 * nested blocks. Every operation takes amortized constant time for each entry that it touches.
 *
 * <p>Entries lie in flat arrays in the order of their first write, and are chained into hash
 * buckets newest first. Rolling back is thus popping entries, and restoring from the
 * {@link UndoLog} the older ones that the nested block overwrote.
 */
public final class WriteSet {
  public static final int ABSENT = -1;

  private static final int INITIAL_CAPACITY = 8;
  private static final int BUCKETS_PER_ENTRY = 2;

  private @Nullable Cell[] cells = new Cell[INITIAL_CAPACITY];
  private long[] bits = new long[INITIAL_CAPACITY];
  private @Nullable Object[] objects = new Object[INITIAL_CAPACITY];

  /** For each entry, the next older one in its bucket. */
  private int[] older = new int[INITIAL_CAPACITY];

  /** For each bucket, its newest entry. */
  private int[] buckets = emptyBuckets(INITIAL_CAPACITY);

  private int size;

  /** Made by the first nested block. */
  private @Nullable UndoLog undoLog;

  WriteSet() {}

  public int size() {
    return size;
  }

  public Cell cell(int entry) {
    return requireNonNull(cells[entry]);
  }

  public boolean contains(Cell cell) {
    return find(cell) != ABSENT;
  }

  /** Stores each value in its cell. The caller has shut out all other writers. */
  public void writeBack() {
    for (int entry = 0; entry < size; entry++) {
      // Release: a reader that gets this value also sees what the engine did to claim the cell,
      // and the fields of an object that the transaction built.
      if (cell(entry) instanceof BitsCell cell) {
        BitsCell.VALUE.setRelease(cell, bits[entry]);
      } else {
        ObjectCell.VALUE.setRelease((ObjectCell<?>) cell(entry), objects[entry]);
      }
    }
  }

  /** Wakes the transactions that sleep on any of the cells. */
  public void wakeSleepers() {
    for (int entry = 0; entry < size; entry++) {
      cell(entry).wakeSleepers();
    }
  }

  /** Returns the cell's entry, or {@link #ABSENT}. */
  public int find(Cell cell) {
    if (size == 0) {
      return ABSENT;
    }
    int entry = buckets[bucket(cell)];
    while (entry != ABSENT && cells[entry] != cell) {
      entry = older[entry];
    }
    return entry;
  }

  public long bits(int entry) {
    return bits[entry];
  }

  public @Nullable Object object(int entry) {
    return objects[entry];
  }

  void put(Cell cell, long newBits, @Nullable Object newObject) {
    int entry = find(cell);
    if (entry == ABSENT) {
      entry = append(cell);
    } else if (undoLog != null) {
      undoLog.save(entry, bits[entry], objects[entry]);
    }
    restore(entry, newBits, newObject);
  }

  void restore(int entry, long newBits, @Nullable Object newObject) {
    bits[entry] = newBits;
    objects[entry] = newObject;
  }

  /** Opens a savepoint. Closing it also closes any that were opened after it. */
  int savepoint() {
    if (undoLog == null) {
      undoLog = new UndoLog();
    }
    return undoLog.open(size);
  }

  /** Closes a savepoint, and makes the writes since then part of the enclosing block. */
  void keep(int savepoint) {
    requireNonNull(undoLog).close(savepoint);
  }

  /** Closes a savepoint, and undoes the writes since then. */
  void rollBack(int savepoint) {
    UndoLog log = requireNonNull(undoLog);
    log.replay(savepoint, this);
    truncate(log.entriesAt(savepoint));
    log.close(savepoint);
  }

  void clear() {
    if (undoLog != null) {
      undoLog.close(0);
    }
    int used = size;
    truncate(0);
    if (LogSize.isOversized(cells.length, used)) {
      undoLog = null;
      resize(INITIAL_CAPACITY);
    }
  }

  private int append(Cell cell) {
    if (size == cells.length) {
      resize(2 * size);
    }
    int entry = size;
    link(entry, cell);
    cells[entry] = cell;
    size = entry + 1;
    return entry;
  }

  private void link(int entry, Cell cell) {
    int bucket = bucket(cell);
    older[entry] = buckets[bucket];
    buckets[bucket] = entry;
  }

  private void truncate(int newSize) {
    while (size > newSize) {
      int entry = size - 1;
      buckets[bucket(cell(entry))] = older[entry];
      cells[entry] = null;
      objects[entry] = null;
      size = entry;
    }
  }

  private int bucket(Cell cell) {
    return cell.hash & (buckets.length - 1);
  }

  /** Allocates before it changes anything, so that running out of memory leaves the set whole. */
  private void resize(int capacity) {
    @Nullable Cell[] newCells = Arrays.copyOf(cells, capacity);
    long[] newBits = Arrays.copyOf(bits, capacity);
    @Nullable Object[] newObjects = Arrays.copyOf(objects, capacity);
    int[] newOlder = new int[capacity];
    buckets = emptyBuckets(capacity);
    cells = newCells;
    bits = newBits;
    objects = newObjects;
    older = newOlder;
    for (int entry = 0; entry < size; entry++) {
      link(entry, cell(entry));
    }
  }

  private static int[] emptyBuckets(int capacity) {
    int[] buckets = new int[BUCKETS_PER_ENTRY * capacity];
    Arrays.fill(buckets, ABSENT);
    return buckets;
  }
}
