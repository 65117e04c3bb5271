package dev.opaline.engine;

import static java.util.Objects.requireNonNull;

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
  private static final int[] NO_BUCKETS = {};
  private static final Write[] NO_ENTRIES = {};

  /** The entries after {@link #newest} wait to be used again. */
  private final Write oldest = new Write(0, null);

  private @Nullable Write newest;

  /** There are at least two for each entry that has been made, once any is chained. */
  private int[] buckets = NO_BUCKETS;

  /** The entries that are chained, by index. */
  private Write[] chained = NO_ENTRIES;

  /** Has the {@link #filterBit} of each cell in the set, and perhaps of others. */
  private long filter;

  /** What the filter was when the set outgrew its scanned entries. */
  private long scannedFilter;

  /** Made by the first nested block. */
  private @Nullable UndoLog undoLog;

  WriteSet() {}

  public boolean isEmpty() {
    return newest == null;
  }

  /** The last entry, from which {@link Write#previous} leads to all others. */
  public @Nullable Write newest() {
    return newest;
  }

  public @Nullable Write find(Cell cell) {
    return mayHave(cell) ? search(cell) : null;
  }

  boolean mayHave(Cell cell) {
    return (filter & filterBit(cell)) != 0;
  }

  /** Adds an entry with no value yet, if the cell is plainly new and the set is small. */
  @Nullable
  Write tryAppend(Cell cell) {
    Write write = spare();
    if (mayHave(cell) || write == null || write.index >= SCANNED) {
      return null;
    }
    cell.prefetchForWrite();
    filter |= filterBit(cell);
    write.cell = cell;
    newest = write;
    return write;
  }

  /** Stores each value in its cell. The caller has shut out all other writers. */
  public void writeBack() {
    for (Write write = newest(); write != null; write = write.previous) {
      write.writeBack();
    }
  }

  /** Wakes the transactions that sleep on any of the cells. */
  public void wakeSleepers() {
    for (Write write = newest(); write != null; write = write.previous) {
      write.cell().wakeSleepers();
    }
  }

  void put(Cell cell, long bits, @Nullable Object object) {
    Write write = find(cell);
    if (write == null) {
      write = append(cell);
    } else if (undoLog != null) {
      undoLog.save(write);
    }
    write.bits = bits;
    write.object = object;
  }

  /** Opens a savepoint. Closing it also closes any that were opened after it. */
  int savepoint() {
    if (undoLog == null) {
      undoLog = new UndoLog();
    }
    return undoLog.open(size());
  }

  /** Closes a savepoint, and makes the writes since then part of the enclosing block. */
  void keep(int savepoint) {
    requireNonNull(undoLog).close(savepoint);
  }

  /** Closes a savepoint, and undoes the writes since then. */
  void rollBack(int savepoint) {
    UndoLog log = requireNonNull(undoLog);
    log.replay(savepoint);
    truncate(log.entriesAt(savepoint));
    log.close(savepoint);
  }

  void clear() {
    if (undoLog != null) {
      undoLog.close(0);
    }
    boolean oversized = LogSize.isOversized(buckets.length, size());
    truncate(0);
    filter = 0;
    if (oversized) {
      undoLog = null;
      oldest.next = null;
      buckets = NO_BUCKETS;
      chained = NO_ENTRIES;
    }
  }

  private int size() {
    return newest == null ? 0 : newest.index + 1;
  }

  private @Nullable Write search(Cell cell) {
    if (size() > SCANNED) {
      for (int index = buckets[bucket(cell)]; index != 0; index = chained[index].collision) {
        if (chained[index].cell == cell) {
          return chained[index];
        }
      }
      if ((scannedFilter & filterBit(cell)) == 0) {
        return null;
      }
    }
    for (Write write = oldest; write != null && write.index < SCANNED; write = write.next) {
      if (write.cell == cell) {
        return write;
      }
    }
    return null;
  }

  private @Nullable Write spare() {
    Write last = newest;
    return last == null ? oldest : last.next;
  }

  private Write append(Cell cell) {
    Write write = spare();
    if (write == null) {
      write = newEntryAfter(requireNonNull(newest));
    }
    if (write.index == SCANNED) {
      scannedFilter = filter;
    }
    cell.prefetchForWrite();
    filter |= filterBit(cell);
    if (write.index >= SCANNED) {
      link(write, cell);
    }
    write.cell = cell;
    newest = write;
    return write;
  }

  /** Allocates before it changes anything, so that running out of memory leaves the set whole. */
  private Write newEntryAfter(Write last) {
    Write made = new Write(last.index + 1, last);
    if (made.index >= SCANNED && 2 * made.index >= buckets.length) {
      chained = Arrays.copyOf(chained, 2 * made.index);
      buckets = new int[4 * made.index];
      for (Write write = oldest; write != null; write = write.next) {
        if (write.index >= SCANNED) {
          link(write, write.cell());
        }
      }
    }
    if (made.index >= SCANNED) {
      chained[made.index] = made;
    }
    last.next = made;
    return made;
  }

  private void link(Write write, Cell cell) {
    int bucket = bucket(cell);
    write.collision = buckets[bucket];
    buckets[bucket] = write.index;
  }

  private void truncate(int newSize) {
    Write write = newest;
    try {
      for (; write != null && write.index >= newSize; write = write.previous) {
        if (write.index >= SCANNED) {
          buckets[bucket(write.cell())] = write.collision;
        }
        write.cell = null;
        write.object = null;
      }
    } finally {
      newest = write;
    }
  }

  private static long filterBit(Cell cell) {
    return 1L << cell.hash;
  }

  private int bucket(Cell cell) {
    return cell.hash & (buckets.length - 1);
  }
}
