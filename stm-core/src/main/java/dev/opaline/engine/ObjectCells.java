package dev.opaline.engine;

import dev.opaline.Ref;
import dev.opaline.RefArray;
import org.jspecify.annotations.Nullable;

/** An array of {@link ObjectCell}s. */
public final class ObjectCells<T extends @Nullable Object> extends CellArray
    implements RefArray<T> {
  ObjectCells(Memory memory, @Nullable Name name, int length, T initial) {
    super(name, length, element -> new ObjectCell<T>(memory, element, initial));
  }

  @Override
  @SuppressWarnings("unchecked") // The constructor made each cell.
  public Ref<T> at(int index) {
    return (ObjectCell<T>) cells[index];
  }
}
