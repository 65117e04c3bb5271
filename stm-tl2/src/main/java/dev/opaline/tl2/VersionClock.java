package dev.opaline.tl2;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** The source of versions. No two commits get the same one. */
final class VersionClock {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);

  /** The time sits in the middle of an array, alone on its pair of cache lines. */
  private static final int TIME = 16;

  private final long[] slots = new long[2 * TIME];

  /** The latest version given out. */
  long now() {
    // Volatile: every commit up to this version locked its cells before it ticked, so the caller's
    // later loads find each of those cells still locked or already written.
    return (long) SLOT.getVolatile(slots, TIME);
  }

  /** Gives out the next version. */
  long tick() {
    // Volatile: of two committers, the one that ticks later sees the other's locks as it validates.
    return (long) SLOT.getAndAdd(slots, TIME, 1L) + 1;
  }
}
