package dev.opaline.tl2.engine;

import dev.opaline.log.Write;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The open snapshots of one memory. A commit leaves each of them the values that it overwrites, if
 * the snapshot could need them. With none open, that costs it one load.
 *
 * <p><b>A commit in flight is wholly inside a snapshot or wholly outside.</b> A snapshot is listed
 * and then takes its version. A commit takes its version and then looks at the list. All four are
 * volatile. So a commit that misses the snapshot has a version that the snapshot includes, and its
 * cells are locked until they hold its values. One that finds the snapshot compares the versions.
 * If the snapshot has none yet, the commit gives it one instead of waiting.
 */
final class Snapshots {
  private static final Snapshot[] NONE = {};

  private final VersionClock clock;

  /** Replaced whole. */
  private volatile Snapshot[] open = NONE;

  Snapshots(VersionClock clock) {
    this.clock = clock;
  }

  boolean anyOpen() {
    return open != NONE;
  }

  /** Lists a snapshot, and returns its version. */
  long open(Snapshot snapshot) {
    add(snapshot);
    return snapshot.version(clock);
  }

  private synchronized void add(Snapshot snapshot) {
    Snapshot[] more = Arrays.copyOf(open, open.length + 1);
    more[more.length - 1] = snapshot;
    open = more;
  }

  synchronized void close(Snapshot snapshot) {
    List<Snapshot> rest = new ArrayList<>(Arrays.asList(open));
    rest.remove(snapshot);
    open = rest.toArray(NONE);
  }

  /** Saves the values of locked cells, before a commit overwrites them. */
  void saveBefore(Write newest, long writeVersion) {
    for (Snapshot snapshot : open) {
      long version = snapshot.version(clock);
      for (Write write = newest; write != null && version < writeVersion; write = write.previous) {
        // Otherwise an earlier commit has saved the value. So no cell is saved twice.
        if (LockWord.isReadableAt(write.word, version)) {
          snapshot.save(write.cell());
        }
      }
    }
  }
}
