package dev.opaline.runtime;

import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.cell.ObjectCell;
import dev.opaline.engine.InPlaceAttempt;
import dev.opaline.log.UndoLog;
import org.jspecify.annotations.Nullable;

/** The usual accesses of an {@link InPlaceAttempt}, which are little more than a field's. */
final class InPlaceHandle extends Handle {
  private final InPlaceAttempt attempt;
  private final UndoLog undoLog;

  InPlaceHandle(Runner runner, InPlaceAttempt attempt) {
    super(runner);
    this.attempt = attempt;
    this.undoLog = attempt.undoLog;
  }

  @Override
  public long read(BitsCell cell) {
    return accessTo(cell) != CHECKED ? cell.bits : SlowPath.readBits(this, cell);
  }

  @Override
  public @Nullable Object read(ObjectCell cell) {
    return accessTo(cell) != CHECKED ? cell.object : SlowPath.readObject(this, cell);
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
    return accessTo(cell) == WRITE && !cell.isWatched();
  }

  @Override
  boolean tryStart(boolean readOnly) {
    if (!attempt.tryStart(readOnly)) {
      return false;
    }
    access = readOnly ? READ : WRITE;
    return true;
  }

  @Override
  boolean tryCommit() {
    return attempt.tryCommitQuickly();
  }

  @Override
  void grantAccess(boolean readOnly) {
    access = attempt.logsReads ? CHECKED : readOnly ? READ : WRITE;
  }
}
