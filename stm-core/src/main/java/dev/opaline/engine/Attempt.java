package dev.opaline.engine;

import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.cell.Value;
import dev.opaline.log.ReadSet;
import dev.opaline.monitor.Reporter;
import dev.opaline.wait.Deadline;
import dev.opaline.wait.Sleeper;
import org.jspecify.annotations.Nullable;

/**
 * One thread's current try at a transaction. The object is used again for each.
 *
 * <pre>
 *   start, (read | write | add)*, prepare, commit, finish      an attempt that commits
 *   ... at any point before commit: withdraw, finish           one that does not
 * </pre>
 *
 * <p>A stack overflow may cut any call short. {@link #commit}, {@link #withdraw} and
 * {@link #finish} are then called again, and must carry on from where they were.
 */
public abstract sealed class Attempt permits InPlaceAttempt, BufferedAttempt {
  /** The cells whose committed values the attempt has used, if it {@link #logsReads}. */
  public final ReadSet reads = new ReadSet();

  /** Set by each start, and at least whenever the attempt may sleep. */
  public boolean logsReads;

  /**
   * A cell's value may be read without a call to the engine if its word is at most this, and is the
   * same before and after. Only a {@link BufferedAttempt} lowers it.
   */
  public long readLimit = Long.MAX_VALUE;

  protected final Context context;
  protected final @Nullable Reporter reporter;

  /** Holds what the last {@link #read} returned. */
  protected final Value value = new Value();

  Attempt(Context context) {
    this.context = context;
    this.reporter = context.reporter();
  }

  /**
   * Starts a first attempt that is neither declared nor observed, unless it would have to wait.
   *
   * @param readOnly whether the mode is {@link Mode#READ} and not {@link Mode#UPDATE}
   */
  public boolean tryStart(boolean readOnly) {
    return false;
  }

  /**
   * Becomes active, and reports the beginning.
   *
   * @return false, holding nothing, if the {@link #successor} must run the attempt
   */
  public abstract boolean start(Mode mode, boolean maySleep, @Nullable Declaration declaration);

  /** The other of two objects, if the engine has two ways to run an attempt. */
  public Attempt successor() {
    return this;
  }

  /** Returns a value that fits all earlier reads, or throws a {@link Context#conflict}. */
  public abstract Value read(Cell cell);

  public abstract void write(Cell cell, long bits, @Nullable Object object);

  /** Adds to a cell, and reports that as a read and a write, now or later. */
  public abstract void add(BitsCell cell, long addend);

  /** Opens the savepoint of a level of nesting, counted from 0. */
  public abstract void open(int level);

  /** Closes a savepoint and any later ones, and leaves their writes to the enclosing block. */
  public abstract void keep(int level);

  /** Closes a savepoint and any later ones, and undoes the writes since then. */
  public abstract void rollBack(int level);

  /** Commits and finishes what {@link #tryStart} began, if that takes only a few steps. */
  public boolean tryCommitQuickly() {
    return false;
  }

  /**
   * Reports the wish to commit. Returns when nothing can prevent that any more, or throws a
   * {@link Context#conflict}.
   */
  public void prepare() {
    if (reporter != null) {
      reporter.observer.tryCommit();
    }
  }

  /** Commits and reports that. Showing the writes to others may be left to {@link #finish}. */
  public abstract void commit();

  /** Takes back all that others could see of an attempt that will not commit. */
  public void withdraw() {}

  /** Lets go of all that the attempt holds, if anything, and forgets every cell and value. */
  public abstract void finish();

  /**
   * Has a sleeper hear of each commit to what this attempt has read. The attempt will not commit.
   *
   * @return false if such a commit may already have passed
   */
  public boolean watchReads(Sleeper sleeper) {
    for (int i = 0; i < reads.size(); i++) {
      Cell cell = reads.cell(i);
      cell.copyTo(value);
      sleeper.join(cell.details().waitList(), value.bits, value.object);
      if (!watch(cell)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Marks a cell that was read as {@link Cell#WATCHED}, or returns false if it may have changed.
   * This version is for engines on which nobody can commit to it before the reader ends.
   */
  protected boolean watch(Cell cell) {
    cell.setWatched(true);
    return true;
  }

  /** Does {@link Sleeper#sleep} between two attempts, unless the engine keeps virtual time. */
  public void sleep(Sleeper sleeper, Deadline deadline, long limitNanos) {
    sleeper.sleep(deadline, limitNanos);
  }

  /** Tries to mark a cell that the attempt has lost over as {@link Cell#WATCHED}. */
  public void trace(Cell cell) {}

  /** Pauses after an attempt has lost, and before the next. */
  public void backOff() {}

  /** Is called before an attempt, now and then. Returns after how many to call it again. */
  public int review() {
    return Integer.MAX_VALUE;
  }

  /** Waits until the attempt may access a declared cell. */
  public void awaitTurn(int slot) {}

  /** Lets other transactions have a declared cell, or returns false to keep it to the end. */
  public boolean handOn(int slot) {
    return false;
  }

  /** Waits until all that was read is committed, or dooms the attempt if it never will be. */
  public void awaitWriters() {}

  /** Returns a sum, having reported it as a read and a write. */
  protected final long reportedSum(BitsCell cell, long augend, long addend) {
    long sum = cell.sum(augend, addend);
    if (reporter != null) {
      reporter.read(cell, augend, null);
      reporter.write(cell, sum, null);
    }
    return sum;
  }
}
