package dev.opaline.runtime;

import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.cell.ObjectCell;
import dev.opaline.engine.BufferedAttempt;
import dev.opaline.log.ReadSet;
import dev.opaline.log.Write;
import dev.opaline.log.WriteSet;
import org.jspecify.annotations.Nullable;

/**
 * The usual accesses of a {@link BufferedAttempt}.
 *
 * <p>A read is TL2's: it loads the cell's word, its value, and the word again. The value counts if
 * the two words are equal, unlocked, and no newer than the attempt's read version. One comparison
 * with the {@link #readLimit} tests the last two. Any other case is for the engine.
 */
final class BufferedHandle extends Handle {
  private final BufferedAttempt attempt;
  private final ReadSet reads;
  private final WriteSet writes;

  BufferedHandle(Runner runner, @Nullable Object[] anchor, BufferedAttempt attempt) {
    super(runner.domain, runner, anchor);
    this.attempt = attempt;
    this.reads = attempt.reads;
    this.writes = attempt.writes;
  }

  @Override
  public long read(BitsCell cell) {
    long word = cell.word();
    long bits = cell.acquireBits();
    return confirm(cell, word) ? bits : SlowPath.readBits(this, cell);
  }

  @Override
  public @Nullable Object read(ObjectCell cell) {
    long word = cell.word();
    Object object = cell.acquireObject();
    return confirm(cell, word) ? object : SlowPath.readObject(this, cell);
  }

  /** Whether the value loaded after this word is the one to return. If so, logs the read. */
  private boolean confirm(Cell cell, long word) {
    if (cell.word() != word || word > readLimit) {
      return false;
    }
    int allowed = accessTo(cell.owner());
    return allowed == READ || (allowed != CHECKED && !writes.mayHave(cell) && reads.tryAdd(cell));
  }

  @Override
  public void write(BitsCell cell, long bits) {
    Write write = tryAppend(cell);
    if (write == null) {
      SlowPath.write(this, cell, bits, null);
    } else {
      write.bits = bits;
    }
  }

  @Override
  public void write(ObjectCell cell, @Nullable Object object) {
    Write write = tryAppend(cell);
    if (write == null) {
      SlowPath.write(this, cell, 0, object);
    } else {
      write.object = object;
    }
  }

  @Override
  public void add(BitsCell cell, long addend) {
    Write write = attempt.defersAdditions() ? tryAppend(cell) : null;
    if (write == null) {
      super.add(cell, addend);
    } else {
      write.bits = addend;
      write.object = Write.ADDITION;
      attempt.hasAdditions = true;
    }
  }

  private @Nullable Write tryAppend(Cell cell) {
    return accessTo(cell.owner()) == WRITE ? writes.tryAppend(cell) : null;
  }

  @Override
  int fastestAccess(boolean readOnly, boolean logsReads) {
    return !readOnly ? WRITE : logsReads ? LOGGED_READ : READ;
  }
}
