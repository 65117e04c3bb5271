package dev.opaline.engine;

import dev.opaline.observer.ThreadObserver;
import org.jspecify.annotations.Nullable;

/**
 * One thread's current try at a transaction. This class buffers the writes and reports to the
 * observer; an engine's subclass supplies committed values and decides whether to commit.
 *
 * <p>The object is used again for each attempt. The calls to the engine are {@link #start}, any
 * number of loads, perhaps {@link #tryCommit}, and always {@link #finish}.
 */
public abstract class Attempt {
  /**
   * Attempts take their handles from a ring, so that a {@code Txn} leaked from one block is refused
   * in the blocks that follow, although nothing is allocated for each. A handle that has gone all
   * the way round belongs to the running block again, and acts on that block's transaction.
   */
  private static final int HANDLES = 16;

  protected final WriteSet writes = new WriteSet();
  protected final @Nullable ThreadObserver observer;
  final Memory memory;

  /** Whether the innermost running block may only read. */
  boolean readOnly;

  private final @Nullable Handle[] handles = new Handle[HANDLES];
  private int turn;
  private boolean doomed;

  /** Still set at the next beginning only if {@link #end} itself overflowed the stack. */
  private boolean unfinished;

  /** Whether the observer has been told of this attempt's beginning but not of its end. */
  private boolean reporting;

  /** How many of the writes reported to the observer still stand. */
  private long writesReported;

  protected Attempt(Memory memory) {
    this.memory = memory;
    this.observer = memory.observer == null ? null : memory.observer.forCurrentThread();
  }

  /**
   * Becomes active, and calls {@link #reportBegin}.
   *
   * @param failures how many attempts at this transaction have met a conflict
   */
  protected abstract void start(boolean readOnly, int failures) throws InterruptedException;

  /** Returns a value consistent with all earlier loads, or throws {@link #conflict}. */
  protected abstract long loadBits(BitsCell cell);

  /** Returns a value consistent with all earlier loads, or throws {@link #conflict}. */
  protected abstract @Nullable Object loadObject(ObjectCell<?> cell);

  /** Publishes {@link #writes} and calls {@link #reportCommit}, or returns false. */
  protected abstract boolean tryCommit();

  /** Lets go of all that the attempt holds. An error may have cut any other call short. */
  protected abstract void finish();

  /** Dooms this attempt, and returns the signal for the caller to throw. */
  protected final Signal conflict() {
    doomed = true;
    handle().open = false;
    return Signal.INSTANCE;
  }

  protected final void reportBegin(long snapshot) {
    if (observer != null) {
      writesReported = 0;
      observer.begin(snapshot);
      reporting = true;
    }
  }

  protected final void reportCommit(long version) {
    if (observer != null) {
      reporting = false;
      observer.commit(version);
    }
  }

  final Handle begin(boolean readOnly, int failures) {
    if (unfinished) {
      end();
    }
    unfinished = true;
    this.readOnly = readOnly;
    turn = (turn + 1) % HANDLES;
    Handle handle = handle();
    try {
      start(readOnly, failures);
    } catch (InterruptedException e) {
      throw Runner.interrupted("for its turn", false);
    }
    handle.open = true;
    return handle;
  }

  final Handle handle() {
    Handle handle = handles[turn];
    if (handle == null) {
      handle = new Handle(this);
      handles[turn] = handle;
    }
    return handle;
  }

  final long readBits(BitsCell cell) {
    int entry = writes.find(cell);
    long bits = entry == WriteSet.ABSENT ? loadBits(cell) : writes.bits(entry);
    if (observer != null) {
      observer.read(cell.token(), bits, null);
    }
    return bits;
  }

  final @Nullable Object readObject(ObjectCell<?> cell) {
    int entry = writes.find(cell);
    Object object = entry == WriteSet.ABSENT ? loadObject(cell) : writes.object(entry);
    if (observer != null) {
      observer.read(cell.token(), 0, object);
    }
    return object;
  }

  final void write(Cell cell, long bits, @Nullable Object object) {
    if (readOnly) {
      throw Misuse.writeInReadOnlyBlock(cell);
    }
    writes.put(cell, bits, object);
    if (observer != null) {
      observer.write(cell.token(), bits, object);
      writesReported++;
    }
  }

  final long writesReported() {
    return writesReported;
  }

  final void reportUndo(long writesKept) {
    if (observer != null && writesReported > writesKept) {
      observer.undo(writesReported - writesKept);
      writesReported = writesKept;
    }
  }

  final boolean isDoomed() {
    return doomed;
  }

  final void signalAgainIfDoomed(Handle handle) {
    if (doomed && handle == handle()) {
      throw Signal.INSTANCE;
    }
  }

  final boolean commit() {
    if (doomed) {
      return false;
    }
    if (observer != null) {
      observer.tryCommit();
    }
    return tryCommit();
  }

  /** Ends the attempt, whatever became of it, and forgets every ref and value that it used. */
  final void end() {
    try {
      if (reporting && observer != null) {
        reporting = false;
        observer.abort();
      }
    } finally {
      finish();
      writes.clear();
      handle().open = false;
      doomed = false;
      unfinished = false;
    }
  }
}
