package dev.opaline.runtime;

import static dev.opaline.engine.Declaration.UNDECLARED;

import dev.opaline.cell.Cell;
import dev.opaline.engine.Declaration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds an attempt to its declarations and releases, alike on every engine, and tells the engine
 * when the attempt has made its last use of a cell. Only the outermost block's declaration concerns
 * the engine, and "slot" means a slot of that one.
 */
final class Footprint {
  private final Runner runner;
  private final @Nullable Allowance outermost;
  private final boolean readOnly;
  private final boolean[] handedOn;

  /** Those of the nested blocks that are running, which all hold. */
  private final List<Allowance> nested = new ArrayList<>();

  private @Nullable Set<Cell> released;

  /** Slots whose last use was in a nested block, which may yet take back what it wrote. */
  private @Nullable BitSet heldBack;

  Footprint(Runner runner, @Nullable Declaration declaration, boolean readOnly) {
    this.runner = runner;
    this.outermost = declaration == null ? null : new Allowance(declaration);
    this.readOnly = readOnly;
    this.handedOn = new boolean[declaration == null ? 0 : declaration.size()];
  }

  /** Throws unless the access is allowed, and waits until it can be made. Returns its slot. */
  int beforeAccess(Cell cell, boolean write) {
    if (released != null && released.contains(cell)) {
      throw Misuse.useAfterRelease(cell);
    }
    for (int i = nested.size() - 1; i >= 0; i--) {
      nested.get(i).spend(cell, write);
    }
    if (outermost == null) {
      return UNDECLARED;
    }
    int slot = outermost.spend(cell, write);
    runner.attempt.awaitTurn(slot);
    return slot;
  }

  void afterAccess(int slot) {
    if (outermost != null && (isOnlyRead(outermost, slot) || outermost.isSpent(slot))) {
      handOnWhenSafe(outermost, slot);
    }
  }

  /** Whether the cell has gone to the next transaction, so that a read gets this one's copy. */
  boolean isHandedOn(int slot) {
    return slot != UNDECLARED && handedOn[slot];
  }

  void release(Cell cell) {
    int slot = outermost == null ? UNDECLARED : outermost.slotOf(cell);
    if (released == null) {
      released = new HashSet<>();
    }
    released.add(cell);
    if (outermost != null) {
      // Not left to the handing on: once a nested block has kept its writes, it must not throw.
      runner.attempt.awaitTurn(slot);
      handOnWhenSafe(outermost, slot);
    }
  }

  /** Adds a nested block's declaration. */
  void narrow(Declaration declaration) {
    nested.add(new Allowance(declaration));
  }

  int depth() {
    return nested.size();
  }

  /** Drops the declarations that were added since the {@link #depth} was this. */
  void widenTo(int depth) {
    while (nested.size() > depth) {
      nested.remove(nested.size() - 1);
    }
  }

  /** The attempt is back in its outermost block. */
  void handOnHeldBack() {
    if (heldBack != null) {
      heldBack.stream().forEach(this::handOn);
      heldBack = null;
    }
  }

  private void handOnWhenSafe(Allowance allowance, int slot) {
    if (runner.depth == 1 || isOnlyRead(allowance, slot)) {
      handOn(slot);
      return;
    }
    if (heldBack == null) {
      heldBack = new BitSet();
    }
    heldBack.set(slot);
  }

  private void handOn(int slot) {
    if (!handedOn[slot]) {
      handedOn[slot] = runner.attempt.handOn(slot);
    }
  }

  private boolean isOnlyRead(Allowance allowance, int slot) {
    return readOnly || !allowance.declaration.claim(slot).writable();
  }
}
