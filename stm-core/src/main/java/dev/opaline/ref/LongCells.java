package dev.opaline.ref;

import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.cell.CellArray;
import dev.opaline.cell.Origin;
import org.jspecify.annotations.Nullable;

/** An array of {@link LongCell}s. */
public final class LongCells extends CellArray implements LongArray {
  public LongCells(Origin origin, @Nullable String name, int length) {
    super(name, length, index -> new LongCell(origin, name, index, 0));
  }

  @Override
  public LongRef at(int index) {
    return (LongCell) cells[index];
  }
}
