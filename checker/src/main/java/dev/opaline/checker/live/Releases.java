package dev.opaline.checker.live;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.function.Consumer;

/**
 * The writes that uncommitted transactions have released, and who sees them.
 *
 * <p>They stand at the version that their writer would commit at, one past its snapshot. A
 * transaction sees all the released writes of each writer that it depends on, and none of the rest.
 * It can depend only on one that stands before it and had not aborted when it began. A claim to
 * depend on any other is ignored, and the read that follows then speaks for itself.
 */
final class Releases {
  private final Consumer<Fault> faults;
  private final LongObjectHashMap<Dealings> runningWriters = new LongObjectHashMap<>();

  Releases(Consumer<Fault> faults) {
    this.faults = faults;
  }

  static boolean hasReleased(Transaction txn) {
    return txn.dealings != null && !txn.dealings.released.isEmpty();
  }

  /** The value of a variable in a transaction's view, given the committed one at its snapshot. */
  static Version latestSeenBy(Transaction txn, Variable x, Version committed) {
    Version latest = committed;
    if (txn.dealings != null) {
      for (Dealings source : txn.dealings.sources) {
        Version released = source.released.get(x);
        if (released != null && released.from > latest.from) {
          latest = released;
        }
      }
    }
    return latest;
  }

  void release(Write write) {
    Dealings writer = write.txn.dealings();
    Version released = new Version(write.value, write.txn.snapshot + 1, write.txn.id);
    // No snapshot holds it, so a transaction that moves or commits looks among committed versions.
    released.until = Long.MIN_VALUE;
    writer.released.put(write.variable, released);
    runningWriters.put(released.from, writer);
    for (Transaction dependent : writer.dependents) {
      verifyEarlierReads(dependent, writer);
    }
  }

  void depend(Transaction txn, long version) {
    Dealings own = txn.dealings();
    Dealings writer = own.abortedWriters.getOrDefault(version, runningWriters.get(version));
    if (writer != null && version <= txn.snapshot && !own.sources.contains(writer)) {
      own.sources.add(writer);
      writer.dependents.add(txn);
      verifyEarlierReads(txn, writer);
    }
  }

  void commit(Transaction txn, long version) {
    if (hasReleased(txn)) {
      if (version != txn.snapshot + 1) {
        faults.accept(Fault.movedAfterRelease(txn, version));
      }
      runningWriters.remove(txn.snapshot + 1);
      txn.dealings().released.clear();
    }
    forgetOthers(txn);
  }

  void abort(Transaction txn, LongObjectHashMap<Transaction> running) {
    if (hasReleased(txn)) {
      long version = txn.snapshot + 1;
      runningWriters.remove(version);
      for (var other : running.values()) {
        if (other.value.snapshot >= version) {
          other.value.dealings().abortedWriters.put(version, txn.dealings());
        }
      }
    }
    forgetOthers(txn);
  }

  /** Ended transactions must not form a chain that a running one keeps alive. */
  private static void forgetOthers(Transaction txn) {
    if (txn.dealings != null) {
      txn.dealings.sources.clear();
      txn.dealings.dependents.clear();
      txn.dealings.abortedWriters.clear();
    }
  }

  private void verifyEarlierReads(Transaction txn, Dealings writer) {
    for (Transaction.Read read : txn.reads) {
      Version seen = read.version();
      Version released = writer.released.get(read.variable());
      if (released != null && released.from > seen.from && released.value != seen.value) {
        faults.accept(Fault.missedRelease(txn, read, released));
      }
    }
  }
}
