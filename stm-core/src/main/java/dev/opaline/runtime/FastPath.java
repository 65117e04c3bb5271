package dev.opaline.runtime;

import dev.opaline.engine.Lane;
import dev.opaline.log.UndoLog;
import dev.opaline.monitor.Counters;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Runs a plain block in place, through the engine's {@link Lane}, without finding the thread's
 * {@link Runner}. Only the holder of the lock runs, so all threads share one undo log and one ring
 * of handles. As soon as a block needs anything more, the runner takes its attempt over.
 */
final class FastPath {
  private final Domain domain;
  private final Lane lane;
  private final Counters.Slot commits;

  /** Each turn has the handle that its number picks. Guarded by the lock, as is all below. */
  private InPlaceHandle[] handles;

  private WeakReference<Object> canary;

  /** The last turn whose block had options, and those. */
  private long turnWithOptions;

  private Options options = Options.DEFAULT;

  FastPath(Domain domain, Lane lane) {
    this.domain = domain;
    this.lane = lane;
    this.commits = domain.counters.newSlot(domain);
    renew();
  }

  @Nullable
  Handle tryBegin(Thread thread, boolean readOnly) {
    return tryBegin(thread, readOnly, lane.counter());
  }

  private @Nullable Handle tryBegin(Thread thread, boolean readOnly, long counter) {
    Lane lane = this.lane;
    if (!lane.isOpenAt(counter)) {
      return null;
    }
    // Fetched first, so that no call can overflow the stack between locking and marking the handle.
    // If the ring is replaced meanwhile, the counter moves, and locking fails.
    Handle tx = handles[indexOf(counter)];
    if (!lane.tryEnterAt(counter)) {
      return null;
    }
    tx.thread = thread;
    tx.access = readOnly ? Handle.READ : Handle.WRITE;
    tx.readOnly = readOnly;
    return tx;
  }

  @Nullable
  @SuppressWarnings("ReferenceEquality") // The test only spares a store its write barrier.
  Handle tryBegin(boolean readOnly, Options plain) {
    long turn = lane.counter() + 1;
    Handle tx = tryBegin(Thread.currentThread(), readOnly, turn - 1);
    if (tx != null) {
      turnWithOptions = turn;
      if (options != plain) {
        options = plain;
      }
    }
    return tx;
  }

  /** Commits an attempt whose undo log is empty, unless a thread must be woken. */
  boolean tryCommit(Handle tx) {
    // Loaded before any store, behind which the processor may hold loads back.
    Lane lane = this.lane;
    Counters.Slot commits = this.commits;
    if (lane.hasStarvingThread()) {
      return false;
    }
    commits.countCommit(domain);
    Thread thread = tx.thread;
    tx.thread = null;
    try {
      lane.leaveQuietly();
    } catch (StackOverflowError e) {
      // The lock is still held, and the clean-up finds the attempt by this mark.
      tx.thread = thread;
      throw e;
    }
    return true;
  }

  /** Has a runner take over the attempt that its thread is making here, if there is one. */
  void handOverTo(Runner runner) {
    long turn = lane.counter();
    // A race, unless this thread holds the lock. But only it can have put its name on a handle.
    InPlaceHandle tx = handles[indexOf(turn)];
    if (tx != null && tx.thread == runner.thread && tx.runner == null) {
      tx.options = turn == turnWithOptions ? options : Options.DEFAULT;
      runner.takeOver(tx, turn);
    }
  }

  /**
   * For the holder of the lock. New objects spare G1's write barrier its fence: see
   * {@link Runners}.
   */
  void renewAfterCollection() {
    if (canary.refersTo(null)) {
      renew();
    }
  }

  private void renew() {
    UndoLog log = new UndoLog();
    Object[] anchor = new Object[1];
    InPlaceHandle[] ring = new InPlaceHandle[Handle.RING];
    for (int i = 0; i < ring.length; i++) {
      ring[i] = new InPlaceHandle(domain, this, null, anchor, log);
    }
    canary = new WeakReference<>(new Object());
    handles = ring;
  }

  private static int indexOf(long counter) {
    return (int) (counter >> 1) & (Handle.RING - 1);
  }
}
