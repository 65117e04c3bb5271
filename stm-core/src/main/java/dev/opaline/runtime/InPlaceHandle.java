package dev.opaline.runtime;

import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.cell.ObjectCell;
import dev.opaline.engine.InPlaceAttempt;
import dev.opaline.log.UndoLog;
import org.jspecify.annotations.Nullable;

/** The usual accesses of an {@link InPlaceAttempt}, which are little more than a field's. */
final class InPlaceHandle extends Handle {
  final UndoLog undoLog;

  /** Null if this handle is a runner's own. */
  private final @Nullable FastPath fastPath;

  InPlaceHandle(
      Domain owner,
      @Nullable FastPath fastPath,
      @Nullable Runner runner,
      @Nullable Object[] anchor,
      UndoLog undoLog) {
    super(owner, runner, anchor);
    this.fastPath = fastPath;
    this.undoLog = undoLog;
  }

  @Override
  public long read(BitsCell cell) {
    return accessTo(cell.owner()) != CHECKED ? cell.bits : SlowPath.readBits(this, cell);
  }

  @Override
  public @Nullable Object read(ObjectCell cell) {
    return accessTo(cell.owner()) != CHECKED ? cell.object : SlowPath.readObject(this, cell);
  }

  @Override
  public void write(BitsCell cell, long bits) {
    if (mayWrite(cell) && undoLog.trySave(cell, cell.bits)) {
      cell.bits = bits;
    } else {
      SlowPath.write(this, cell, bits, null);
    }
  }

  @Override
  public void write(ObjectCell cell, @Nullable Object object) {
    if (mayWrite(cell) && undoLog.trySave(cell, cell.object)) {
      cell.object = object;
    } else {
      SlowPath.write(this, cell, 0, object);
    }
  }

  @Override
  public void add(BitsCell cell, long addend) {
    if (mayWrite(cell) && undoLog.trySave(cell, cell.bits)) {
      cell.bits = cell.sum(cell.bits, addend);
    } else {
      super.add(cell, addend);
    }
  }

  private boolean mayWrite(Cell cell) {
    return accessTo(cell.owner()) == WRITE && !cell.isWatched();
  }

  @Override
  int fastestAccess(boolean readOnly, boolean logsReads) {
    return logsReads ? CHECKED : readOnly ? READ : WRITE;
  }

  @Override
  boolean tryCommit() {
    if (runner != null || fastPath == null) {
      return super.tryCommit();
    }
    // Clearing is the commit: it leaves nothing to roll back.
    return (readOnly || undoLog.tryClear()) && fastPath.tryCommit(this);
  }
}
