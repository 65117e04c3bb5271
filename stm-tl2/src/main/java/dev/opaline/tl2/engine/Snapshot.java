package dev.opaline.tl2.engine;

import dev.opaline.cell.Cell;
import dev.opaline.cell.Value;
import java.util.IdentityHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One reader's version, and the values at that version of the cells that have changed since. */
final class Snapshot {
  private static final long UNSET = -1;

  private final AtomicLong version = new AtomicLong(UNSET);

  /** A stack, on which committers push without ever waiting for the reader. */
  private final AtomicReference<@Nullable Saved> inbox = new AtomicReference<>();

  /** The reader's own. */
  private final IdentityHashMap<Cell, Saved> saved = new IdentityHashMap<>();

  private static final class Saved extends Value {
    final Cell cell;

    @Nullable
    Saved next;

    Saved(Cell cell) {
      this.cell = cell;
    }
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
    do {
      old.next = inbox.get();
    } while (!inbox.compareAndSet(old.next, old));
  }

  /** A commit saves before it unlocks, so a cell that was seen to be too new is always found. */
  @Nullable
  Value find(Cell cell) {
    Saved found = saved.get(cell);
    if (found != null || inbox.get() == null) {
      return found;
    }
    for (Saved old = inbox.getAndSet(null); old != null; old = old.next) {
      saved.put(old.cell, old);
    }
    return saved.get(cell);
  }
}
