package dev.opaline.workloads.routing;

import java.util.BitSet;

/** Remembers what one attempt has read from the grid, so that its read set has no cell twice. */
final class Readings {
  private final BitSet known;
  private final int[] uses;

  Readings(int cellCount) {
    known = new BitSet(cellCount);
    uses = new int[cellCount];
  }

  void forget() {
    known.clear();
  }

  int uses(Grid grid, int cell) {
    if (!known.get(cell)) {
      uses[cell] = grid.uses(cell);
      known.set(cell);
    }
    return uses[cell];
  }
}
