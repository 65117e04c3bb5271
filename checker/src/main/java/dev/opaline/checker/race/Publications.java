package dev.opaline.checker.race;

import com.carrotsearch.hppc.LongObjectHashMap;
import dev.opaline.checker.live.Snapshots;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a transactional read learns from the write that it reads. Values do not identify
 * writers, and a read may be reported after its source was overwritten, so this goes by the
 * engine's versions and keeps those that a running transaction's snapshot holds.
 */
final class Publications {
  private static final class Version {
    final long from;
    final Clock published;
    long until = Long.MAX_VALUE;

    @Nullable
    Version older;

    Version(long from, Clock published) {
      this.from = from;
      this.published = published;
    }
  }

  private final LongObjectHashMap<Version> latest = new LongObjectHashMap<>();

  /** Running transactions that have released a write, by the version they would commit at. */
  private final LongObjectHashMap<Transaction> releasers = new LongObjectHashMap<>();

  private final Snapshots snapshots = new Snapshots();

  /** The latest place of an ended transaction. No later one reads from before it. */
  private long floor;

  void begin(Transaction txn) {
    txn.snapshot = Math.max(txn.snapshot, floor);
    snapshots.add(txn.snapshot);
  }

  void extend(Transaction txn, long snapshot) {
    if (snapshot > txn.snapshot) {
      snapshots.remove(txn.snapshot);
      snapshots.add(snapshot);
      txn.snapshot = snapshot;
    }
  }

  Clock read(Transaction txn, long variable) {
    Clock early = txn.dependsOn == 0 ? null : released(txn, txn.dependsOn);
    txn.dependsOn = 0;
    if (early != null) {
      return early;
    }
    if (txn.hasWritten(variable)) {
      return Clock.ZERO;
    }
    Version version = latest.get(variable);
    while (version != null && version.from > txn.snapshot) {
      version = version.older;
    }
    return version == null ? Clock.ZERO : version.published;
  }

  private @Nullable Clock released(Transaction reader, long version) {
    Transaction writer = releasers.get(version);
    return writer == null ? reader.abortedSource(version) : writer.published;
  }

  void release(Transaction txn, long variable) {
    if (txn.hasWritten(variable)) {
      txn.hasReleased = true;
      releasers.put(txn.snapshot + 1, txn);
    }
  }

  void commit(Transaction txn, long version) {
    end(txn);
    floor = Math.max(floor, version);
    for (int i = 0; i < txn.writes.size(); i++) {
      install(txn.writes.get(i), new Version(version, txn.published));
    }
  }

  void abort(Transaction txn, LongObjectHashMap<Transaction> running) {
    end(txn);
    if (txn.hasReleased) {
      for (var other : running.values()) {
        if (other.value.snapshot > txn.snapshot) {
          other.value.noteAbortedSource(txn.snapshot + 1, txn.published);
        }
      }
    }
  }

  /** The variable is gone, or holds a plainly written value, which publishes nothing. */
  void forget(long variable) {
    latest.remove(variable);
  }

  private void end(Transaction txn) {
    snapshots.remove(txn.snapshot);
    floor = Math.max(floor, txn.snapshot);
    if (txn.hasReleased) {
      releasers.remove(txn.snapshot + 1);
    }
  }

  private void install(long variable, Version next) {
    Version replaced = latest.put(variable, next);
    if (replaced != null) {
      replaced.until = next.from;
    }
    Version oldestKept = next;
    for (Version version = replaced; version != null; version = version.older) {
      if (snapshots.anyIn(version.from, version.until)) {
        oldestKept.older = version;
        oldestKept = version;
      }
    }
    oldestKept.older = null;
  }
}
