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
import dev.opaline.engine.Attempt;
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

  /** Other threads read this only on their way to an error. */
  int access = CHECKED;

  private final Runner runner;
  private final Runners owner;
  private final Thread thread = Thread.currentThread();

  Handle(Runner runner) {
    this.runner = runner;
    this.owner = runner.runners;
  }

  public abstract long read(BitsCell cell);

  public abstract @Nullable Object read(ObjectCell cell);

  public abstract void write(BitsCell cell, long bits);

  public abstract void write(ObjectCell cell, @Nullable Object object);

  public void add(BitsCell cell, long addend) {
    SlowPath.add(this, cell, addend);
  }

  /** Does {@link Attempt#tryStart} and {@link #grantAccess}. */
  abstract boolean tryStart(boolean readOnly);

  /** Does {@link Attempt#tryCommitQuickly}. */
  abstract boolean tryCommit();

  abstract void grantAccess(boolean readOnly);

  final int accessTo(Cell cell) {
    return cell.owner() == owner && thread == Thread.currentThread() ? access : CHECKED;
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
    runner();
    try {
      return runner.compute(first, Kind.COMPUTE, Options.DEFAULT);
    } catch (Throwable thrown) {
      runner.repair();
      Transaction whole = runner.transaction;
      if (whole == null || !whole.isRetrying()) {
        throw thrown;
      }
      whole.resume();
    }
    return runner.compute(second, Kind.COMPUTE, Options.DEFAULT);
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
    runner();
    if (cell.owner() != owner) {
      throw Misuse.foreignRef(cell);
    }
    return runner;
  }

  private Runner runner() {
    if (thread != Thread.currentThread()) {
      throw Misuse.otherThread(thread);
    }
    if (!runner.isInBlock() || runner.handle() != this) {
      throw Misuse.afterBlock();
    }
    runner.requireActive();
    return runner;
  }
}
