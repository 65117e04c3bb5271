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
 * abort signal and carried on. The same test lets most reads of a read-only block go straight to
 * the cell, on a <em>pass</em> from the engine.
 */
@SuppressWarnings("overloads")
public final class Handle implements Txn {
  static final long CLOSED = -2;
  static final long OPEN = -1;

  private final Attempt attempt;
  private final Memory memory;
  private final Thread thread = Thread.currentThread();

  /**
   * {@link #CLOSED}, {@link #OPEN}, or a pass. Other threads read it only on their way to an error.
   */
  long permit = CLOSED;

  Handle(Attempt attempt) {
    this.attempt = attempt;
    this.memory = attempt.memory;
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

  boolean holdsPass() {
    return permit > OPEN;
  }

  void revokePass() {
    permit = Math.min(permit, OPEN);
  }

  /** Whether {@code tx} may take the value that this cell has for as long as it has this word. */
  static boolean hasPass(Txn tx, Cell cell, long word) {
    Handle handle = (Handle) tx;
    return word <= handle.permit
        && cell.memory == handle.memory
        && handle.thread == Thread.currentThread();
  }

  /** Returns the attempt behind {@code tx}, if the caller may use it on this cell. */
  static Attempt attempt(Txn tx, Cell cell) {
    Handle handle = (Handle) tx;
    Attempt attempt = handle.attempt();
    if (cell.memory != handle.memory) {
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
