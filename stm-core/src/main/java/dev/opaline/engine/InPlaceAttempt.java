package dev.opaline.engine;

import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.cell.Value;
import dev.opaline.log.CellSet;
import dev.opaline.log.UndoLog;
import dev.opaline.log.WriteSet;
import dev.opaline.wait.Sleeper;
import org.jspecify.annotations.Nullable;

/**
 * An attempt that has all cells to itself. It writes straight to them, and keeps what it overwrites
 * in case it must roll back. Its accesses are plain: whatever shuts the others out orders them.
 */
public abstract non-sealed class InPlaceAttempt extends Attempt {
  private static final UndoLog.Target CELLS = Cell::store;

  private final UndoLog ownLog = new UndoLog();
  private UndoLog undoLog = ownLog;

  /** While reads are logged, the cells that were written. Reading one says nothing about others. */
  private final WriteSet overwritten = new WriteSet();

  private boolean wroteWatchedCell;

  protected InPlaceAttempt(Context context) {
    super(context);
  }

  public final UndoLog undoLog() {
    return ownLog;
  }

  /** Carries on with an attempt that the runtime has begun in a {@link Lane}, on the lane's log. */
  public void takeOver(long turn, UndoLog log) {
    undoLog = log;
  }

  /** Lets the others in, if this attempt has shut them out. */
  protected abstract void leave();

  @Override
  public final Value read(Cell cell) {
    if (logsReads && overwritten.find(cell) == null) {
      reads.add(cell);
    }
    cell.copyTo(value);
    return value;
  }

  @Override
  public final void write(Cell cell, long bits, @Nullable Object object) {
    if (logsReads) {
      overwritten.put(cell, 0, null);
    }
    store(cell, bits, object);
  }

  @Override
  public final void add(BitsCell cell, long addend) {
    store(cell, reportedSum(cell, cell.bits, addend), null);
  }

  private void store(Cell cell, long bits, @Nullable Object object) {
    wroteWatchedCell |= cell.isWatched();
    cell.copyTo(value);
    undoLog.save(cell, value.bits, value.takeObject());
    cell.store(bits, object);
  }

  @Override
  public final void open(int level) {
    undoLog.open(level);
    if (logsReads) {
      overwritten.open(level);
    }
  }

  @Override
  public final void keep(int level) {
    undoLog.keep(level);
    if (logsReads) {
      overwritten.keep(level);
    }
  }

  @Override
  public final void rollBack(int level) {
    undoLog.rollBack(level, CELLS);
    if (logsReads) {
      overwritten.rollBack(level);
    }
  }

  @Override
  public final boolean tryCommitQuickly() {
    if (wroteWatchedCell) {
      return false;
    }
    // This is the commit. It comes first: nothing may be rolled back once the others are in.
    undoLog.clear();
    leave();
    return true;
  }

  @Override
  public final void commit() {
    if (wroteWatchedCell) {
      notifyWatchers();
    }
    if (reporter != null) {
      reporter.commit(undoLog.size() == 0 ? 0 : reporter.order.incrementAndGet());
    }
    undoLog.clear();
  }

  private void notifyWatchers() {
    CellSet notified = new CellSet(undoLog.size());
    for (int i = 0; i < undoLog.size(); i++) {
      Cell cell = undoLog.cell(i);
      if (cell.isWatched() && notified.add(cell)) {
        cell.setWatched(context.notifyWatchers(cell));
      }
    }
  }

  @Override
  public final void withdraw() {
    undoLog.rollBackAll(CELLS);
  }

  @Override
  public final boolean watchReads(Sleeper sleeper) {
    // The sleeper must know the committed values.
    withdraw();
    return super.watchReads(sleeper);
  }

  @Override
  public final void finish() {
    undoLog.keep(0);
    undoLog.clear();
    undoLog = ownLog;
    leave();
    wroteWatchedCell = false;
    value.object = null;
    if (logsReads) {
      reads.clear();
      overwritten.clear();
      logsReads = false;
    }
  }
}
