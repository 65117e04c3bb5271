package dev.opaline.tl2;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The source of snapshots and versions. It keeps one promise: a commit's version is above every
 * snapshot given out before the commit asked for it.
 *
 * <p>Versions need not be unique. An odd time is an <em>open</em> version, which any number of
 * commits can share without writing to the clock. Snapshots are even, so one includes those commits
 * only after somebody has <em>sealed</em> their version by moving the time on. Writers that do not
 * meet each other's cells thus leave the clock's cache line alone.
 *
 * <p>Every access is volatile. A commit locks its cells before it reads the time, so whoever gets a
 * snapshot that includes its version finds each of those cells still locked or already written.
 */
final class VersionClock {
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);

  /** The time sits in the middle of an array, alone on its pair of cache lines. */
  private static final int TIME = 16;

  private static final long OPEN = 1;
  private static final long TICK = 2;

  private final long[] slots = new long[2 * TIME];

  /** The latest snapshot there is, which may leave out commits that have already ended. */
  long lastSealed() {
    return time() & ~OPEN;
  }

  /** A snapshot that includes every version given out so far. */
  long seal() {
    long time = time();
    if ((time & OPEN) == 0) {
      return time;
    }
    // Losing the race means that another thread has moved the time at least as far.
    SLOT.compareAndSet(slots, TIME, time, time + 1);
    return time + 1;
  }

  /** The open version, which is opened if need be. */
  long share() {
    long time = time();
    if ((time & OPEN) == 0) {
      // Losing the race means that another thread has moved the time at least as far.
      SLOT.compareAndSet(slots, TIME, time, time | OPEN);
    }
    return time | OPEN;
  }

  /** A new version. If none was open, the next snapshot includes it without a write of its own. */
  long tick() {
    return (long) SLOT.getAndAdd(slots, TIME, TICK) + TICK;
  }

  private long time() {
    return (long) SLOT.getVolatile(slots, TIME);
  }
}
