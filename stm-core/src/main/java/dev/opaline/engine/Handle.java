package dev.opaline.engine;

import static java.util.Objects.requireNonNull;

import dev.opaline.AbortCause;
import dev.opaline.Block;
import dev.opaline.Computation;
import dev.opaline.Shared;
import dev.opaline.Txn;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Txn} that a block is given: a permit to use an attempt, open while the block runs.
 *
 * <p>One test of {@link #permit} finds both a leaked {@code Txn} and a block that has caught the
 * abort signal and carried on. The same test lets most accesses go straight to the cell and the
 * logs, on a <em>pass</em> from the engine: the greatest word that a cell may have to be read. A
 * pass is odd in a glance, and even if reads are logged.
 */
@SuppressWarnings("overloads")
public final class Handle implements Txn {
  static final long CLOSED = -2;
  static final long OPEN = -1;

  private final Attempt attempt;
  private final Memory memory;
  private final ReadSet reads;
  private final WriteSet writes;
  private final Thread thread = Thread.currentThread();

  /**
   * {@link #CLOSED}, {@link #OPEN}, or a pass. Other threads read it only on their way to an error.
   */
  long permit = CLOSED;

  Handle(Attempt attempt) {
    this.attempt = attempt;
    this.memory = attempt.memory;
    this.reads = attempt.reads;
    this.writes = attempt.writes;
  }

  @Override
  @SuppressWarnings("TypeParameterUnusedInFormals")
  public <T extends @Nullable Object> T retry() {
    throw attempt().doom(AbortCause.RETRY);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T orElse(
      Computation<T, X> first, Computation<T, X> second) throws X {
    return Nesting.orElse(
        attempt(), Caller.<T, X>ofComputation(), first, requireNonNull(second, "second"));
  }

  @Override
  public <X extends Exception> void orElse(Block<X> first, Block<X> second) throws X {
    Nesting.orElse(attempt(), Caller.<X>ofBlock(), first, requireNonNull(second, "second"));
  }

  @Override
  public void afterCommit(Runnable hook) {
    attempt().hooks().afterCommit.add(requireNonNull(hook, "hook"));
  }

  @Override
  public void afterAbort(Runnable hook) {
    attempt().hooks().afterAbort.add(requireNonNull(hook, "hook"));
  }

  @Override
  public void release(Shared refs) {
    for (Cell cell : CellArray.cellsOf(requireNonNull(refs, "refs"))) {
      attempt(this, cell).footprint().release(cell);
    }
  }

  boolean holdsGlancePass() {
    return (permit & (Long.MIN_VALUE | 1)) == 1;
  }

  void revokeGlancePass() {
    if (holdsGlancePass()) {
      permit = OPEN;
    }
  }

  void revokePass() {
    permit = Math.min(permit, OPEN);
  }

  /** The caller's pass for a cell, or a negative number. */
  static long pass(Txn tx, Cell cell) {
    Handle handle = (Handle) tx;
    return cell.memory() == handle.memory && handle.thread == Thread.currentThread()
        ? handle.permit
        : CLOSED;
  }

  /**
   * Whether the committed value, which the pass covers, is the one to return. If so, logs the read.
   */
  static boolean tryRead(Txn tx, Cell cell, long pass) {
    Handle handle = (Handle) tx;
    return (pass & 1) != 0 || (!handle.writes.mayHave(cell) && handle.reads.tryAdd(cell));
  }

  /** Returns a new entry for the caller to put the value in, if nothing more needs doing. */
  static @Nullable Write tryWrite(Txn tx, Cell cell) {
    Handle handle = (Handle) tx;
    return pass(tx, cell) > OPEN && !handle.attempt.readOnly ? handle.writes.tryAppend(cell) : null;
  }

  /** Returns the attempt behind {@code tx}, if the caller may use it on this cell. */
  static Attempt attempt(Txn tx, Cell cell) {
    Handle handle = (Handle) tx;
    Attempt attempt = handle.attempt();
    if (cell.memory() != handle.memory) {
      throw Misuse.foreignRef(cell);
    }
    return attempt;
  }

  private Attempt attempt() {
    if (thread != Thread.currentThread()) {
      throw Misuse.otherThread(thread);
    }
    if (permit == CLOSED) {
      if (this == attempt.handle()) {
        attempt.signalIfDoomed();
      }
      throw Misuse.afterBlock();
    }
    return attempt;
  }
}
