package dev.opaline.cell;

import org.jspecify.annotations.Nullable;

/** A place for the value of any kind of cell, unboxed. The cell's kind says which half is meant. */
public class Value {
  public long bits;
  public @Nullable Object object;

  public final void copy(Value other) {
    bits = other.bits;
    object = other.object;
  }

  /** Returns the object, and no longer keeps it alive. */
  public final @Nullable Object takeObject() {
    Object taken = object;
    object = null;
    return taken;
  }
}
