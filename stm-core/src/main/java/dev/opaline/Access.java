package dev.opaline;

import dev.opaline.ref.AccessList;

/**
 * The refs that a transaction will use, for {@link Atomic#accessing}. Instances are immutable.
 *
 * <pre>{@code
 * Access.of(from, 2).and(to, 2).andReading(limit)
 * }</pre>
 *
 * <p>A bound is the most accesses that one attempt makes. Each get, set and add is one, in a nested
 * block that fails too. Naming an array names each of its elements, with that bound for each; name
 * {@code array.at(i)} for one alone. A ref that is named twice gets the sum of its bounds, and may
 * be written if either mention allows it.
 */
public sealed interface Access permits AccessList {
  /** Allows any number of reads and writes. */
  static Access of(Shared refs) {
    return AccessList.EMPTY.and(refs);
  }

  /** Allows at most {@code bound} reads and writes, which must be at least 1. */
  static Access of(Shared refs, int bound) {
    return AccessList.EMPTY.and(refs, bound);
  }

  /** Allows any number of reads, and no write. */
  static Access reading(Shared refs) {
    return AccessList.EMPTY.andReading(refs);
  }

  /** Returns this with {@link #of(Shared)} added. */
  Access and(Shared refs);

  /** Returns this with {@link #of(Shared, int)} added. */
  Access and(Shared refs, int bound);

  /** Returns this with {@link #reading} added. */
  Access andReading(Shared refs);
}
