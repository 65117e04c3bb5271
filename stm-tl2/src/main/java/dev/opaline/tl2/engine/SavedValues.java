package dev.opaline.tl2.engine;

import dev.opaline.cell.Cell;
import dev.opaline.cell.Value;
import dev.opaline.fences.LeadingPadding;
import dev.opaline.wait.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The committers' side of a {@link Snapshot}: its version, and a stack of the values at that
 * version of the cells that have changed since. They only push, and never wait.
 */
sealed class SavedValues extends LeadingPadding {
  private static final VarHandle VERSION =
      VarHandles.find(MethodHandles.lookup(), "version", long.class);
  private static final VarHandle NEWEST =
      VarHandles.find(MethodHandles.lookup(), "newest", Saved.class);
  private static final long UNSET = -1;

  private volatile long version = UNSET;
  private volatile @Nullable Saved newest;

  /** Does not change once it has been pushed. */
  static final class Saved extends Value {
    final Cell cell;

    /** The cell's, which spares the reader a cache line that the committer has just taken. */
    final int hash;

    @Nullable
    Saved older;

    private Saved(Cell cell) {
      this.cell = cell;
      hash = cell.hash();
      cell.copyTo(this);
    }
  }

  private SavedValues() {}

  /** Whoever asks first takes it from the clock. */
  long version(VersionClock clock) {
    if (version == UNSET) {
      // Volatile: see Snapshots.
      VERSION.compareAndSet(this, UNSET, clock.seal());
    }
    return version;
  }

  /** Saves the value of a cell that the caller has locked. */
  void save(Cell cell) {
    Saved saved = new Saved(cell);
    do {
      saved.older = newest;
      // Volatile: whoever finds an entry finds it whole, and all that lie under it.
    } while (!NEWEST.compareAndSet(this, saved.older, saved));
  }

  @Nullable
  Saved newest() {
    return newest;
  }

  /** Keeps the reader's own objects off the cache line that committers write. */
  @SuppressWarnings("UnusedVariable")
  static final class Padded extends SavedValues {
    private long after1;
    private long after2;
    private long after3;
    private long after4;
    private long after5;
    private long after6;
    private long after7;
  }
}
