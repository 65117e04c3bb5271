package dev.opaline.runtime;

import dev.opaline.cell.Cell;
import dev.opaline.engine.Declaration;
import dev.opaline.engine.Declaration.Claim;

/** What is left of a {@link Declaration} to the block that made it. */
final class Allowance {
  final Declaration declaration;

  private final long[] accesses;

  Allowance(Declaration declaration) {
    this.declaration = declaration;
    this.accesses = new long[declaration.size()];
  }

  /** Counts an access and returns its slot, or throws if the declaration does not allow it. */
  int spend(Cell cell, boolean write) {
    int slot = slotOf(cell);
    Claim claim = declaration.claim(slot);
    if (write && !claim.writable()) {
      throw Misuse.writeToRefDeclaredForReading(cell);
    }
    if (isSpent(slot)) {
      throw Misuse.boundExceeded(cell, claim.bound());
    }
    accesses[slot]++;
    return slot;
  }

  boolean isSpent(int slot) {
    return accesses[slot] == declaration.claim(slot).bound();
  }

  int slotOf(Cell cell) {
    int slot = declaration.slotOf(cell);
    if (slot == Declaration.UNDECLARED) {
      throw Misuse.undeclared(cell);
    }
    return slot;
  }
}
