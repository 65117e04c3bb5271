package dev.opaline.cell;

import dev.opaline.wait.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A cell that holds an object. */
public abstract non-sealed class ObjectCell extends Cell {
  private static final VarHandle OBJECT =
      VarHandles.find(MethodHandles.lookup(), "object", Object.class);

  /** Used directly only by a thread that has the cell to itself. */
  public @Nullable Object object;

  protected ObjectCell(Details details, @Nullable Object initial) {
    super(details);
    object = initial;
    // As for a final field: a thread that gets this ref through a race still sees its first value.
    VarHandle.storeStoreFence();
  }

  public final @Nullable Object acquireObject() {
    // Acquire: a second look at the word must not move above this load.
    return OBJECT.getAcquire(this);
  }

  final void releaseObject(@Nullable Object value) {
    // Release: a reader that gets this value also sees what the engine did to claim the cell, and
    // the fields of an object that the transaction built.
    OBJECT.setRelease(this, value);
  }

  @Override
  public final @Nullable Object peek() {
    return acquireObject();
  }
}
