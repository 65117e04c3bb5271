package dev.opaline.engine;

import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.cell.Value;
import dev.opaline.log.Write;
import dev.opaline.log.WriteSet;
import org.jspecify.annotations.Nullable;

/**
 * An attempt whose writes wait in a {@link WriteSet} until it commits. That leaves its engine two
 * questions: which committed value a read gets, and whether the writes may be published.
 */
public abstract non-sealed class BufferedAttempt extends Attempt {
  /** As a {@link #readLimit}, sends every read to {@link #load}. */
  protected static final long ALWAYS_LOAD = -1;

  public final WriteSet writes = new WriteSet();

  /** Whether any of the writes may be an {@link Write#ADDITION}. */
  public boolean hasAdditions;

  protected BufferedAttempt(Context context) {
    super(context);
  }

  /**
   * Puts in {@link #value} a committed one that fits all earlier loads, and logs the read if need
   * be, or throws a {@link Context#conflict}.
   */
  protected abstract void load(Cell cell);

  @Override
  public final Value read(Cell cell) {
    Write own = writes.find(cell);
    if (own == null) {
      load(cell);
      return value;
    }
    if (own.isAddition()) {
      // A block that looks at the sum depends on what it was added to.
      load(cell);
      writes.put(cell, reportedSum((BitsCell) cell, value.bits, own.bits), null);
    }
    value.copy(own);
    return value;
  }

  @Override
  public final void write(Cell cell, long bits, @Nullable Object object) {
    writes.put(cell, bits, object);
  }

  /** Whether the engine turns additions into values when it commits. If not, they read at once. */
  public boolean defersAdditions() {
    return false;
  }

  @Override
  public void add(BitsCell cell, long addend) {
    Write own = writes.find(cell);
    if (defersAdditions() && (own == null || own.isAddition())) {
      hasAdditions = true;
      writes.put(cell, own == null ? addend : cell.sum(own.bits, addend), Write.ADDITION);
    } else {
      writes.put(cell, reportedSum(cell, read(cell).bits, addend), null);
    }
  }

  @Override
  public final void open(int level) {
    writes.open(level);
  }

  @Override
  public final void keep(int level) {
    writes.keep(level);
  }

  @Override
  public final void rollBack(int level) {
    writes.rollBack(level);
  }

  @Override
  public void finish() {
    writes.clear();
    reads.clear();
    value.object = null;
    hasAdditions = false;
  }
}
