package dev.opaline.checker.live;

import org.jspecify.annotations.Nullable;

/** A variable's value in the snapshots from {@link #from} up to, but not in, {@link #until}. */
final class Version {
  /** Stands for the writer of an initial or plainly written value. */
  static final long NOBODY = -1;

  final long value;
  final long from;
  final long writer;
  long until = Long.MAX_VALUE;

  /** The latest snapshot in which this value has been read, and by whom. */
  long readAt = -1;

  long reader = NOBODY;

  /** The next older version that is still kept. */
  @Nullable
  Version older;

  Version(long value, long from, long writer) {
    this.value = value;
    this.from = from;
    this.writer = writer;
  }

  void markRead(long snapshot, long txn) {
    if (snapshot >= readAt) {
      readAt = snapshot;
      reader = txn;
    }
  }
}
