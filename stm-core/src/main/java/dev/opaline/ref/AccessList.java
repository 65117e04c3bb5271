package dev.opaline.ref;

import static java.util.Objects.requireNonNull;

import dev.opaline.Access;
import dev.opaline.Shared;
import dev.opaline.cell.Cell;
import dev.opaline.cell.CellArray;
import dev.opaline.engine.Declaration;
import dev.opaline.engine.Declaration.Claim;
import dev.opaline.runtime.Domain;
import dev.opaline.runtime.Misuse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@link Access} as its user built it: a chain of mentions, the latest first. */
public final class AccessList implements Access {
  public static final AccessList EMPTY = new AccessList(List.of(), 0, false, null);

  private final List<Cell> cells;
  private final long bound;
  private final boolean writable;
  private final @Nullable AccessList earlier;

  private AccessList(List<Cell> cells, long bound, boolean writable, @Nullable AccessList earlier) {
    this.cells = cells;
    this.bound = bound;
    this.writable = writable;
    this.earlier = earlier;
  }

  @Override
  public Access and(Shared refs) {
    return mention(refs, Claim.UNBOUNDED, true);
  }

  @Override
  public Access and(Shared refs, int bound) {
    if (bound < 1) {
      throw new IllegalArgumentException("A bound on accesses must be at least 1: " + bound);
    }
    return mention(refs, bound, true);
  }

  @Override
  public Access andReading(Shared refs) {
    return mention(refs, Claim.UNBOUNDED, false);
  }

  private Access mention(Shared refs, long bound, boolean writable) {
    return new AccessList(CellArray.cellsOf(requireNonNull(refs, "refs")), bound, writable, this);
  }

  public Declaration resolve(Domain owner) {
    List<Claim> claims = new ArrayList<>();
    for (AccessList mention = this; mention != null; mention = mention.earlier) {
      for (Cell cell : mention.cells) {
        if (cell.owner() != owner) {
          throw Misuse.foreignRef(cell);
        }
        claims.add(new Claim(cell, mention.bound, mention.writable));
      }
    }
    return Declaration.merging(claims);
  }
}
