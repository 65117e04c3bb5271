package dev.opaline.cell;

import dev.opaline.wait.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A cell that holds a primitive as 64 bits. */
public abstract non-sealed class BitsCell extends Cell {
  private static final VarHandle BITS = VarHandles.find(MethodHandles.lookup(), "bits", long.class);

  /** Used directly only by a thread that has the cell to itself. */
  public long bits;

  /** A copy that spares each access a load, in a gap that alignment leaves. */
  final Object owner;

  protected BitsCell(Details details, long initial) {
    super(details);
    owner = details.owner;
    bits = initial;
    // As for a final field: a thread that gets this ref through a race still sees its first value.
    VarHandle.storeStoreFence();
  }

  public final long acquireBits() {
    // Acquire: a second look at the word must not move above this load.
    return (long) BITS.getAcquire(this);
  }

  final void releaseBits(long value) {
    // Release: a reader that gets this value also sees what the engine did to claim the cell.
    BITS.setRelease(this, value);
  }

  /** Adds two values in the arithmetic of the cell's type. */
  public abstract long sum(long augend, long addend);
}
