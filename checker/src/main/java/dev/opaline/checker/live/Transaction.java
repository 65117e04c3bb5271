package dev.opaline.checker.live;

import dev.opaline.checker.event.EventSink;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a running transaction has read and written. */
final class Transaction {
  /** A read of a value that the transaction had not written itself. */
  record Read(Variable variable, Version version) {}

  final long id;
  final List<Read> reads = new ArrayList<>(4);
  final List<Write> writes = new ArrayList<>(4);
  private final @Nullable String name;
  private final String thread;
  private int compactAt = 1 << 12;

  /** Its place in the serial order unless it commits a write: just after this version. */
  long snapshot;

  /** The transaction that had ended before this one began and forced its snapshot up, if any. */
  long follows = Version.NOBODY;

  /** Null until it releases a write or depends on one. */
  @Nullable
  Dealings dealings;

  Transaction(long id, @Nullable String name, String thread, long snapshot) {
    this.id = id;
    this.name = name;
    this.thread = thread;
    this.snapshot = snapshot;
  }

  /**
   * Drops repeats now and then, so that a long reader costs what it has read, and not how often.
   */
  void read(Variable variable, Version version) {
    reads.add(new Read(variable, version));
    if (reads.size() == compactAt) {
      Set<Read> distinct = new LinkedHashSet<>(reads);
      reads.clear();
      reads.addAll(distinct);
      compactAt = Math.max(compactAt, 4 * reads.size());
    }
  }

  void write(Variable variable, long value) {
    Write hidden = variable.pendingWriteOf(this);
    if (hidden != null) {
      variable.removePending(hidden);
    }
    Write write = new Write(this, variable, value, hidden);
    variable.addPending(write);
    writes.add(write);
  }

  Dealings dealings() {
    if (dealings == null) {
      dealings = new Dealings();
    }
    return dealings;
  }

  void undo(long count) {
    for (long i = 0; i < count; i++) {
      Write write = writes.remove(writes.size() - 1);
      write.variable.removePending(write);
      if (write.hidden != null) {
        write.variable.addPending(write.hidden);
      }
    }
  }

  @Override
  public String toString() {
    return EventSink.label(id, name) + " (thread " + thread + ")";
  }
}
