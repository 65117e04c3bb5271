package dev.opaline.checker.live;

import com.carrotsearch.hppc.LongObjectHashMap;
import dev.opaline.checker.Condition;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.event.EventSink;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.event.ValueKind;
import org.jspecify.annotations.Nullable;

/**
 * Checks opacity in one pass, by verifying the serial order that the engine claims.
 *
 * <p>In that order a committed writer stands at its version, and any other transaction just after
 * its snapshot. Three things are verified at each event, so the order serves every prefix.
 *
 * <ol>
 *   <li>Real time: no transaction stands before one that had ended when it began.
 *   <li>Reads: each returns the transaction's own latest write, or else the value at its place.
 *       When a transaction moves to a later place, its earlier reads are verified there.
 *   <li>Writes: commits arrive in any order, so none may change a value that a transaction in a
 *       later place has already read.
 * </ol>
 *
 * <p>So "holds" never rests on the engine's word. "Violated" refutes the claimed order, and no
 * other order is tried.
 *
 * <p>For last-use opacity, a transaction's place also holds the {@link Releases} that it claims to
 * see. If it commits, its reads must hold without them.
 *
 * <p>Ended transactions are forgotten. A commit drops each older version of the variables it writes
 * that no running transaction's snapshot holds.
 */
public final class LiveCheck implements EventSink {
  private final LongObjectHashMap<Variable> variables = new LongObjectHashMap<>();
  private final LongObjectHashMap<Transaction> running = new LongObjectHashMap<>();
  private final Snapshots snapshots = new Snapshots();

  /** The latest place of a transaction that has ended, and that transaction. */
  private long floor;

  private long floorTxn = Version.NOBODY;
  private long transactions;
  private @Nullable Releases releases;
  private @Nullable Fault firstFault;

  /** Creates a check that has seen no event. */
  public LiveCheck() {}

  /** Checks last-use opacity instead of opacity. Call it before the first event. */
  public void allowEarlyRelease() {
    releases = new Releases(this::report);
  }

  /** Returns the verdict on the events so far. */
  public Verdict verdict() {
    Condition condition = releases == null ? Condition.OPACITY : Condition.LAST_USE_OPACITY;
    if (firstFault != null) {
      return new Finding(condition, firstFault.outcome(), firstFault.explanation());
    }
    return new Finding(
        condition,
        Outcome.HOLDS,
        "The engine's order explains every read of all %d transactions, and keeps real-time order."
            .formatted(transactions));
  }

  @Override
  public void declare(long variable, @Nullable String name, ValueKind kind, long initial) {
    variables.put(variable, new Variable(variable, name, kind, initial));
  }

  @Override
  public void forget(long variable) {
    variables.remove(variable);
  }

  @Override
  public void begin(long id, String thread, long snapshot, @Nullable String name) {
    // An engine takes its snapshot before it reports, and others can end in between.
    Transaction txn = new Transaction(id, name, thread, Math.max(snapshot, floor));
    if (floor >= snapshot) {
      txn.follows = floorTxn;
    }
    running.put(id, txn);
    snapshots.add(txn.snapshot);
    transactions++;
  }

  @Override
  public void extend(long id, long snapshot) {
    Transaction txn = running.get(id);
    if (snapshot > txn.snapshot) {
      if (Releases.hasReleased(txn)) {
        report(Fault.movedAfterRelease(txn, snapshot + 1));
        return;
      }
      verifyReadsAt(txn, snapshot);
      snapshots.remove(txn.snapshot);
      snapshots.add(snapshot);
      txn.snapshot = snapshot;
      txn.follows = Version.NOBODY;
    }
  }

  @Override
  public void read(long id, long variable, long value) {
    Transaction txn = running.get(id);
    Variable x = variables.get(variable);
    Write own = x.pendingWriteOf(txn);
    if (own == null) {
      readSnapshot(txn, x, value);
    } else if (own.value != value) {
      report(Fault.missedOwnWrite(own, value));
    }
  }

  private void readSnapshot(Transaction txn, Variable x, long value) {
    Version committed = x.versionAt(txn.snapshot);
    if (committed == null) {
      report(Fault.versionGone(txn, x, txn.snapshot));
      return;
    }
    Version version = Releases.latestSeenBy(txn, x, committed);
    if (version.value != value) {
      report(Fault.wrongValue(txn, x, value, version));
    } else if (version.reader != txn.id) {
      version.markRead(txn.snapshot, txn.id);
      txn.read(x, version);
      if (version != committed) {
        x.markReadEarly(version, snapshots.earliest(floor));
      }
    }
  }

  private void verifyReadsAt(Transaction txn, long place) {
    for (int i = 0; i < txn.reads.size(); i++) {
      Transaction.Read read = txn.reads.get(i);
      Version seen = read.version();
      Version there = place < seen.until ? seen : read.variable().versionAt(place);
      if (there != null && there.value == seen.value) {
        there.markRead(place, txn.id);
      } else if (there == null) {
        report(Fault.versionGone(txn, read.variable(), place));
      } else {
        report(Fault.overwrittenRead(txn, read, place, there));
      }
    }
  }

  @Override
  public void write(long id, long variable, long value) {
    running.get(id).write(variables.get(variable), value);
  }

  @Override
  public void undo(long id, long writes) {
    running.get(id).undo(writes);
  }

  @Override
  public void release(long id, long variable) {
    Write write = variables.get(variable).pendingWriteOf(running.get(id));
    if (releases != null && write != null) {
      releases.release(write);
    }
  }

  @Override
  public void dependOn(long id, long version) {
    if (releases != null) {
      releases.depend(running.get(id), version);
    }
  }

  @Override
  public void commit(long id, long version) {
    Transaction txn = remove(id);
    if (releases != null && txn.dealings != null) {
      verifyReadsAt(txn, txn.snapshot);
      releases.commit(txn, version);
    }
    if (txn.writes.isEmpty()) {
      end(txn, txn.snapshot);
      return;
    }
    if (version <= txn.snapshot) {
      report(Fault.versionTooEarly(txn, version));
    }
    // Writes come first, while no read of this transaction's own is marked at its version.
    for (Write write : txn.writes) {
      verifyWriteAt(write, version);
    }
    verifyReadsAt(txn, version);
    for (Write write : txn.writes) {
      if (write.isLatest()) {
        write.variable.install(new Version(write.value, version, id), snapshots);
      }
    }
    end(txn, version);
  }

  private void verifyWriteAt(Write write, long version) {
    Version old = write.variable.latest();
    if (old.from > version) {
      report(Fault.writesOutOfOrder(write, version));
    }
    verifyNotMissed(write, version, old);
    for (Version released : write.variable.readEarly()) {
      verifyNotMissed(write, version, released);
    }
  }

  private void verifyNotMissed(Write write, long version, Version read) {
    boolean comesBetween = read.from <= version && version <= read.readAt;
    if (comesBetween && read.value != write.value && write.isLatest()) {
      report(Fault.missedWrite(write, version, read));
    }
  }

  @Override
  public void abort(long id) {
    Transaction txn = remove(id);
    if (releases != null) {
      releases.abort(txn, running);
    }
    end(txn, txn.snapshot);
  }

  private Transaction remove(long id) {
    Transaction txn = running.remove(id);
    snapshots.remove(txn.snapshot);
    return txn;
  }

  private void end(Transaction txn, long place) {
    txn.undo(txn.writes.size());
    if (place > floor) {
      floor = place;
      floorTxn = txn.id;
    }
  }

  @Override
  public void plainWrite(String thread, long variable, long value) {
    variables.get(variable).overwrite(value);
  }

  private void report(Fault fault) {
    if (firstFault == null) {
      firstFault = fault;
    }
  }
}
