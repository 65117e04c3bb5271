package dev.opaline.tl2.engine;

import dev.opaline.cell.Cell;
import dev.opaline.cell.Value;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * One reader's version, and the values at that version of the cells that have changed since.
 *
 * <p>The values lie in hash tables to which committers only add, and without waiting. A table is
 * never resized: when one is crowded, a larger one goes in front of it.
 */
final class Snapshot {
  private static final long UNSET = -1;
  private static final int SMALLEST_TABLE = 16;
  private static final int LARGEST_FIRST_TABLE = 1 << 12;
  private static final int GROWTH = 8;
  private static final int LONGEST_CHAIN = 4;

  private final AtomicLong version = new AtomicLong(UNSET);

  /** Null until a value is saved. */
  private final AtomicReference<@Nullable Table> newest = new AtomicReference<>();

  private final int firstSize;

  private record Table(
      AtomicReferenceArray<@Nullable Saved> chains,
      @Nullable Table older) {
    int indexOf(Cell cell) {
      return cell.hash() & (chains.length() - 1);
    }

    /** Returns false if the chain is full. */
    boolean tryAdd(Saved old) {
      // Most chains are empty. Guessing so fetches the cache line once, and a look first twice.
      for (Saved first = null; ; ) {
        old.next = first;
        old.length = first == null ? 1 : first.length + 1;
        if (old.length > LONGEST_CHAIN) {
          return false;
        }
        first = chains.compareAndExchange(indexOf(old.cell), first, old);
        if (first == old.next) {
          return true;
        }
      }
    }
  }

  private static final class Saved extends Value {
    final Cell cell;
    int length;

    @Nullable
    Saved next;

    Saved(Cell cell) {
      this.cell = cell;
    }
  }

  /** Takes what {@link #sizeForNext} said of the thread's last snapshot, or 0. */
  Snapshot(int size) {
    firstSize = Math.max(SMALLEST_TABLE, Math.min(size, LARGEST_FIRST_TABLE));
  }

  /** The same report is often run again. If it is not, the size soon shrinks. */
  int sizeForNext() {
    Table table = newest.get();
    return table == null ? firstSize / 2 : table.chains.length();
  }

  /** Whoever asks first takes it from the clock. */
  long version(VersionClock clock) {
    if (version.get() == UNSET) {
      version.compareAndSet(UNSET, clock.seal());
    }
    return version.get();
  }

  /** Saves the value of a cell that the caller has locked. */
  void save(Cell cell) {
    Saved old = new Saved(cell);
    cell.copyTo(old);
    for (Table table = newest.get(); table == null || !table.tryAdd(old); table = newest.get()) {
      grow(table);
    }
  }

  private void grow(@Nullable Table crowded) {
    int size = crowded == null ? firstSize : sizeAfter(crowded);
    newest.compareAndSet(crowded, new Table(new AtomicReferenceArray<>(size), crowded));
  }

  /** A few cells may share a chain by chance, which is no reason for a larger table. */
  private static int sizeAfter(Table crowded) {
    int size = crowded.chains.length();
    int used = 0;
    for (int i = 0; i < size; i++) {
      used += crowded.chains.getPlain(i) == null ? 0 : 1;
    }
    return used < size / 4 ? size : size * GROWTH;
  }

  /** A commit saves before it unlocks, so a cell that was seen to be too new is always found. */
  @Nullable
  Value find(Cell cell) {
    for (Table table = newest.get(); table != null; table = table.older) {
      for (Saved old = table.chains.get(table.indexOf(cell)); old != null; old = old.next) {
        if (old.cell == cell) {
          return old;
        }
      }
    }
    return null;
  }
}
