package dev.opaline.engine;

import dev.opaline.LongArray;
import dev.opaline.LongRef;
import org.jspecify.annotations.Nullable;

/** An array of {@link LongCell}s. */
public final class LongCells extends CellArray implements LongArray {
  LongCells(Memory memory, @Nullable Name name, int length) {
    super(name, length, element -> new LongCell(memory, element, 0));
  }

  @Override
  public LongRef at(int index) {
    return (LongCell) cells[index];
  }
}
