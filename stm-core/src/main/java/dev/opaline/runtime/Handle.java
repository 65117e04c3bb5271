package dev.opaline.runtime;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.opaline.AbortCause;
import dev.opaline.Action;
import dev.opaline.Block;
import dev.opaline.Computation;
import dev.opaline.Shared;
import dev.opaline.Txn;
import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.cell.CellArray;
import dev.opaline.cell.ObjectCell;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Txn} that a block is given, and the door through which refs reach its attempt.
 *
 * <p>{@link #access} says what the block may do straight on the cells and logs. Everything else
 * goes to {@link CheckedAccess}, so the same test also finds a leaked {@code Txn}, and a block that
 * has caught the abort signal and carried on.
 */
@SuppressWarnings("overloads")
public abstract sealed class Handle implements Txn permits InPlaceHandle, BufferedHandle {
  static final int CHECKED = 0;

  /** It may read, and nobody will ask what it has read. */
  static final int READ = 1;

  static final int LOGGED_READ = 2;
  static final int WRITE = 3;

  /**
   * Attempts take their handles from a ring of so many, so that a {@code Txn} leaked from one block
   * is refused in the blocks that follow, although nothing is allocated for each. A handle that has
   * gone all the way round belongs to the running block again, and acts on that block's
   * transaction.
   */
  static final int RING = 16;

  /** Who may use it. No other thread looks at any other field. Null when the fast path is done. */
  @Nullable
  Thread thread;

  /** Null on the fast path. */
  @Nullable
  Runner runner;

  int access = CHECKED;

  /** A copy of the attempt's, which may lag behind. */
  long readLimit = Long.MAX_VALUE;

  /** The outermost block's. The options count only while there is no {@link Transaction}. */
  boolean readOnly;

  Options options = Options.DEFAULT;

  /** The depth of the innermost block, and of one that has thrown if the runner has yet to hear. */
  int depth = 1;

  int failedDepth;

  /** An array that will stay alive, and keep what is put in it. */
  final @Nullable Object[] anchor;

  private final Domain owner;

  Handle(Domain owner, @Nullable Runner runner, @Nullable Object[] anchor) {
    this.owner = owner;
    this.runner = runner;
    this.anchor = anchor;
    this.thread = runner == null ? null : runner.thread;
  }

  public abstract long read(BitsCell cell);

  public abstract @Nullable Object read(ObjectCell cell);

  /** Reads a cell that will never be written again, and so need not be logged. */
  public final @Nullable Object readFinal(ObjectCell cell) {
    // The word comes first, and acquires the last commit to the cell.
    return accessTo(cell.owner()) != CHECKED && cell.word() <= readLimit ? cell.object : read(cell);
  }

  public abstract void write(BitsCell cell, long bits);

  public abstract void write(ObjectCell cell, @Nullable Object object);

  public void add(BitsCell cell, long addend) {
    SlowPath.add(this, cell, addend);
  }

  /** Commits an attempt that has done only what is usual, or returns false. */
  boolean tryCommit() {
    return runner != null && runner.tryCommit(this);
  }

  abstract int fastestAccess(boolean readOnly, boolean logsReads);

  /** The {@link #access} that the calling thread has to the cells of a memory. */
  final int accessTo(Object cellsOwner) {
    return cellsOwner == owner && thread == Thread.currentThread() ? access : CHECKED;
  }

  @Override
  @SuppressWarnings("TypeParameterUnusedInFormals")
  public final <T extends @Nullable Object> T retry() {
    throw runner().transaction().doom(AbortCause.RETRY);
  }

  @Override
  public final void check(boolean condition) {
    if (!condition) {
      retry();
    } else if (access == CHECKED || thread != Thread.currentThread()) {
      runner();
    }
  }

  @Override
  public final void retryFor(Duration time) {
    if (runner().transaction().sleep().tryLimitTo(NANOSECONDS.convert(time))) {
      retry();
    }
  }

  @Override
  public final <T extends @Nullable Object, X extends Exception> T orElse(
      Computation<T, X> first, Computation<T, X> second) throws X {
    requireNonNull(second, "second");
    Runner runner = runner();
    try {
      return owner.compute(first, Kind.COMPUTE, Options.DEFAULT);
    } catch (Throwable thrown) {
      runner.repair();
      Transaction whole = runner.transaction;
      if (whole == null || !whole.isRetrying()) {
        throw thrown;
      }
      whole.resume();
    }
    return owner.compute(second, Kind.COMPUTE, Options.DEFAULT);
  }

  @Override
  public final <X extends Exception> void orElse(Block<X> first, Block<X> second) throws X {
    orElse(withResult(first), withResult(requireNonNull(second, "second")));
  }

  private static <X extends Exception> Computation<Boolean, X> withResult(Block<X> block) {
    return tx -> {
      block.run(tx);
      return true;
    };
  }

  @Override
  public final void afterCommit(Runnable hook) {
    runner().transaction().hooks().afterCommit.add(requireNonNull(hook, "hook"));
  }

  @Override
  public final void afterAbort(Runnable hook) {
    runner().transaction().hooks().afterAbort.add(requireNonNull(hook, "hook"));
  }

  public final void afterEnd(Runnable hook) {
    runner().transaction().hooks().afterEnd.add(hook);
  }

  public final boolean logsReads() {
    return runner != null && (runner.attempt.logsReads || runner.reporter != null);
  }

  @Override
  public final <X extends Exception> void commitWith(Action<X> action) {
    runner().transaction().hooks().setJointAction(requireNonNull(action, "action"));
  }

  @Override
  public final void release(Shared refs) {
    for (Cell cell : CellArray.cellsOf(requireNonNull(refs, "refs"))) {
      runner(cell).transaction().footprint().release(cell);
    }
  }

  /** Returns the runner, if the caller may use this handle on a cell. */
  final Runner runner(Cell cell) {
    Runner active = runner();
    if (cell.owner() != owner) {
      throw Misuse.foreignRef(cell);
    }
    return active;
  }

  private Runner runner() {
    Thread user = thread;
    if (user != Thread.currentThread()) {
      throw user == null ? Misuse.afterBlock() : Misuse.otherThread(user);
    }
    Runner active = runnerInCharge();
    if (!active.isInBlock() || active.handle != this) {
      throw Misuse.afterBlock();
    }
    active.requireActive();
    return active;
  }

  /** Has the runner take over from the fast path, if need be. */
  final Runner runnerInCharge() {
    return runner == null ? owner.runner() : runner;
  }
}
