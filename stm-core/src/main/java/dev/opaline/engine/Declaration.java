package dev.opaline.engine;

import dev.opaline.cell.Cell;
import java.util.List;

/**
 * The cells that a transaction has declared, each in one numbered slot. All declarations list their
 * cells in the same order, so an engine that locks slot by slot cannot deadlock.
 */
public final class Declaration {
  public static final int UNDECLARED = -1;

  /** So few slots are quicker to scan than to search. */
  private static final int SCANNED = 8;

  /** The right to access a cell so many times. */
  public record Claim(Cell cell, long bound, boolean writable) {
    /** Out of any attempt's reach, and small enough to add to itself. */
    public static final long UNBOUNDED = Long.MAX_VALUE / 2;

    Claim plus(Claim other) {
      return new Claim(cell, Math.min(bound + other.bound, UNBOUNDED), writable || other.writable);
    }
  }

  private final Claim[] claims;
  private final int size;

  private Declaration(Claim[] claims, int size) {
    this.claims = claims;
    this.size = size;
  }

  /** Declares one cell, with no bound. */
  public static Declaration of(Cell cell) {
    return new Declaration(new Claim[] {new Claim(cell, Claim.UNBOUNDED, true)}, 1);
  }

  /** Sorts the list in place, and adds up the claims on each cell. */
  public static Declaration merging(List<Claim> mentions) {
    mentions.sort((one, other) -> Cell.compare(one.cell(), other.cell()));
    Claim[] claims = new Claim[mentions.size()];
    int size = 0;
    for (Claim claim : mentions) {
      if (size > 0 && claims[size - 1].cell() == claim.cell()) {
        claims[size - 1] = claims[size - 1].plus(claim);
      } else {
        claims[size++] = claim;
      }
    }
    return new Declaration(claims, size);
  }

  public int size() {
    return size;
  }

  public Cell cell(int slot) {
    return claims[slot].cell();
  }

  /** Returns the cell's slot, or {@link #UNDECLARED}. */
  public int slotOf(Cell cell) {
    int low = 0;
    int high = size;
    while (high - low > SCANNED) {
      int middle = (low + high) >>> 1;
      if (Cell.compare(cell, cell(middle)) < 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    for (int slot = low; slot < high; slot++) {
      if (cell(slot) == cell) {
        return slot;
      }
    }
    return UNDECLARED;
  }

  public Claim claim(int slot) {
    return claims[slot];
  }
}
