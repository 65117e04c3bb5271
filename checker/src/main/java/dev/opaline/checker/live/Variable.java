package dev.opaline.checker.live;

import dev.opaline.checker.event.ValueKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A variable's latest version, and those older ones that a running transaction may yet read. */
final class Variable {
  private final long id;
  private final @Nullable String name;
  private final ValueKind kind;
  private Version latest;

  /** The latest write of each running transaction that has one, linked by {@link Write#rival}. */
  private @Nullable Write pending;

  /** Released values that were read before any commit, while a later commit could undercut one. */
  private List<Version> readEarly = List.of();

  Variable(long id, @Nullable String name, ValueKind kind, long initial) {
    this.id = id;
    this.name = name;
    this.kind = kind;
    this.latest = new Version(initial, 0, Version.NOBODY);
  }

  Version latest() {
    return latest;
  }

  /** Returns null if that version is no longer kept. */
  @Nullable
  Version versionAt(long snapshot) {
    Version version = latest;
    while (version != null && version.from > snapshot) {
      version = version.older;
    }
    return version != null && snapshot < version.until ? version : null;
  }

  void install(Version next, Snapshots inUse) {
    latest.until = next.from;
    // A commit that is reported late may rewrite a value that was read at a later place.
    if (latest.readAt >= next.from && latest.value == next.value) {
      next.markRead(latest.readAt, latest.reader);
    }
    Version oldestKept = next;
    for (Version version = latest; version != null; version = version.older) {
      if (inUse.anyIn(version.from, version.until)) {
        oldestKept.older = version;
        oldestKept = version;
      }
    }
    oldestKept.older = null;
    latest = next;
  }

  List<Version> readEarly() {
    return readEarly;
  }

  /** Notes a read of a released value. No commit will come at or before {@code settled}. */
  void markReadEarly(Version released, long settled) {
    List<Version> kept = new ArrayList<>(List.of(released));
    for (Version version : readEarly) {
      if (version != released && version.readAt > settled) {
        kept.add(version);
      }
    }
    readEarly = kept;
  }

  /** A plain write has no version, so it changes the value in every snapshot. */
  void overwrite(long value) {
    latest = new Version(value, 0, Version.NOBODY);
  }

  @Nullable
  Write pendingWriteOf(Transaction txn) {
    Write write = pending;
    while (write != null && write.txn != txn) {
      write = write.rival;
    }
    return write;
  }

  void addPending(Write write) {
    write.rival = pending;
    pending = write;
  }

  void removePending(Write write) {
    if (pending == write) {
      pending = write.rival;
    }
    for (Write each = pending; each != null; each = each.rival) {
      if (each.rival == write) {
        each.rival = write.rival;
      }
    }
    write.rival = null;
  }

  String show(long value) {
    return kind.show(value);
  }

  @Override
  public String toString() {
    return name == null ? "ref #" + id : name;
  }
}
