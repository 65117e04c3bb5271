package dev.opaline.log;

import static java.util.Objects.requireNonNull;

import dev.opaline.cell.Cell;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The values that an attempt will write if it commits, one entry for each cell, with savepoints for
 * nested blocks. Every operation takes amortized constant time for each entry that it touches.
 *
 * <p>Entries lie in the order of their first write. Rolling back is thus popping entries, and
 * restoring from the {@link UndoLog} the older ones that the nested block overwrote.
 *
 * <p>A one-word filter answers most searches of a small set, and a scan the rest. The entries after
 * the first {@link #SCANNED} are also chained into hash buckets, newest first. The chains are of
 * indexes, because the collector does much work for each reference that is stored at random.
 */
public final class WriteSet {
  private static final int SCANNED = 8;

  /** So many entries are always kept, so that a mix of sizes allocates nothing. */
  private static final int ALWAYS_KEPT = 1 << 16;

  /** More are given back, once there are this many times as many as an attempt has used. */
  private static final int OVERSIZE = 16;

  private static final Write[] NO_ENTRIES = {};
  private static final int[] NO_BUCKETS = {};

  /** Those from {@link #size} on wait to be used again. The length is 0 or a power of two. */
  private Write[] entries = NO_ENTRIES;

  private int size;

  /** The greatest size that {@link #put} has reached since a large set was last cleared. */
  private int peak;

  /** Two for each entry, if any can be chained. */
  private int[] buckets = NO_BUCKETS;

  /** Has the {@link #filterBit} of each cell in the set, and perhaps of others. */
  private long filter;

  /** What the filter was when the set outgrew its scanned entries. */
  private long scannedFilter;

  /** Made by the first nested block. */
  private @Nullable UndoLog undoLog;

  /** For each open savepoint, the size that this set had then. */
  private int[] savepoints = {};

  private final UndoLog.Target restorer = this::restore;

  public boolean isEmpty() {
    return size == 0;
  }

  /** The last entry, from which {@link Write#previous} leads to all others. */
  public @Nullable Write newest() {
    return size == 0 ? null : entries[size - 1];
  }

  public @Nullable Write find(Cell cell) {
    return mayHave(cell) ? search(cell) : null;
  }

  /** Removes an entry, which must be the newest. */
  public void pop(Write write) {
    if (write.index >= SCANNED) {
      buckets[bucket(write.cell())] = write.collision;
    }
    write.cell = null;
    write.object = null;
    size = write.index;
  }

  public boolean mayHave(Cell cell) {
    return (filter & filterBit(cell)) != 0;
  }

  /** Adds an entry with no value yet, if the cell is plainly new and the set is small. */
  public @Nullable Write tryAppend(Cell cell) {
    int index = size;
    return index >= SCANNED || index >= entries.length || mayHave(cell)
        ? null
        : append(index, cell);
  }

  public void put(Cell cell, long bits, @Nullable Object object) {
    Write write = find(cell);
    if (write == null) {
      if (size == entries.length) {
        grow();
      }
      write = append(size, cell);
      peak = Math.max(peak, size);
    } else if (undoLog != null && undoLog.hasSavepoint()) {
      undoLog.save(cell, write.bits, write.object);
    }
    write.bits = bits;
    write.object = object;
  }

  /** Stores the values in their cells. The caller has shut out all other writers. */
  public void writeBack() {
    for (Write write = newest(); write != null; write = write.previous) {
      write.writeBack();
    }
  }

  /** Opens the savepoint of a level of nesting, counted from 0. */
  public void open(int level) {
    if (undoLog == null) {
      undoLog = new UndoLog();
    }
    if (level == savepoints.length) {
      savepoints = Arrays.copyOf(savepoints, 2 * level + 1);
    }
    savepoints[level] = size;
    undoLog.open(level);
  }

  /** Closes a savepoint and any later ones, and leaves their writes to the enclosing block. */
  public void keep(int level) {
    requireNonNull(undoLog).keep(level);
  }

  /** Closes a savepoint and any later ones, and undoes the writes since then. */
  public void rollBack(int level) {
    requireNonNull(undoLog).rollBack(level, restorer);
    truncate(savepoints[level]);
  }

  private void restore(Cell cell, long bits, @Nullable Object object) {
    Write write = requireNonNull(find(cell));
    write.bits = bits;
    write.object = object;
  }

  public void clear() {
    if (undoLog != null) {
      undoLog.keep(0);
      undoLog.clear();
    }
    truncate(0);
    filter = 0;
    if (entries.length > ALWAYS_KEPT) {
      giveBackIfOversized();
    }
  }

  private void giveBackIfOversized() {
    if (peak < entries.length / OVERSIZE) {
      entries = NO_ENTRIES;
      buckets = NO_BUCKETS;
    }
    peak = 0;
  }

  private @Nullable Write search(Cell cell) {
    if (size > SCANNED) {
      for (int index = buckets[bucket(cell)]; index != 0; index = entries[index].collision) {
        if (entries[index].cell == cell) {
          return entries[index];
        }
      }
      if ((scannedFilter & filterBit(cell)) == 0) {
        return null;
      }
    }
    Write write = entries[Math.min(entries.length, SCANNED) - 1];
    while (write != null && write.cell != cell) {
      write = write.previous;
    }
    return write;
  }

  /** Makes no call once the entry is chained, so that a full stack leaves the set whole. */
  private Write append(int index, Cell cell) {
    Write write = entries[index];
    if (index == SCANNED) {
      scannedFilter = filter;
    }
    filter |= filterBit(cell);
    cell.prefetchForWrite();
    if (index >= SCANNED) {
      chain(write, cell, buckets);
    }
    write.cell = cell;
    size = index + 1;
    return write;
  }

  /** Allocates before it changes anything, so that running out of memory leaves the set whole. */
  private void grow() {
    Write[] more = Arrays.copyOf(entries, Math.max(1, 2 * size));
    for (int index = size; index < more.length; index++) {
      more[index] = new Write(index, index == 0 ? null : more[index - 1]);
    }
    if (more.length > SCANNED) {
      int[] table = new int[2 * more.length];
      for (int index = SCANNED; index < size; index++) {
        chain(more[index], more[index].cell(), table);
      }
      buckets = table;
    }
    entries = more;
  }

  private static void chain(Write write, Cell cell, int[] table) {
    int bucket = cell.hash() & (table.length - 1);
    write.collision = table[bucket];
    table[bucket] = write.index;
  }

  private void truncate(int newSize) {
    for (Write write = newest(); write != null && write.index >= newSize; write = write.previous) {
      pop(write);
    }
  }

  private static long filterBit(Cell cell) {
    return 1L << cell.hash();
  }

  private int bucket(Cell cell) {
    return cell.hash() & (buckets.length - 1);
  }
}
