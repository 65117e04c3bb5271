package dev.opaline.engine;

import dev.opaline.engine.Declaration.Claim;
import org.jspecify.annotations.Nullable;

/** What is left of a {@link Declaration} to the block that made it. */
final class Allowance {
  final Declaration declaration;

  /** That of the nearest enclosing block with a declaration, which holds as well. */
  final @Nullable Allowance enclosing;

  private final long[] accesses;

  Allowance(Declaration declaration, @Nullable Allowance enclosing) {
    this.declaration = declaration;
    this.enclosing = enclosing;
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
