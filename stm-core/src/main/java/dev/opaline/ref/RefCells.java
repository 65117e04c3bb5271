package dev.opaline.ref;

import dev.opaline.Ref;
import dev.opaline.RefArray;
import dev.opaline.cell.CellArray;
import dev.opaline.cell.Origin;
import org.jspecify.annotations.Nullable;

/** An array of {@link RefCell}s. */
public final class RefCells<T extends @Nullable Object> extends CellArray implements RefArray<T> {
  public RefCells(Origin origin, @Nullable String name, int length, T initial) {
    super(name, length, index -> new RefCell<T>(origin, name, index, initial));
  }

  @Override
  @SuppressWarnings("unchecked") // The constructor made each cell.
  public Ref<T> at(int index) {
    return (RefCell<T>) cells[index];
  }
}
