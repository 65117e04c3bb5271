package dev.opaline.tl2.engine;

import dev.opaline.fences.LeadingPadding;
import dev.opaline.wait.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The source of read versions and versions. It keeps one promise: a commit's version is above every
 * read version given out before the commit asked for it.
 *
 * <p>Versions need not be unique. An odd time is an <em>open</em> version, which any number of
 * commits can share without writing to the clock. Read versions are even, so one includes those
 * commits only after somebody has <em>sealed</em> their version by moving the time on. Writers that
 * do not meet each other's cells thus leave the clock's cache line alone.
 *
 * <p>Every access is volatile. A commit locks its cells before it reads the time, so whoever gets a
 * read version that includes its version finds each of those cells still locked or already written.
 */
sealed class VersionClock extends LeadingPadding {
  private static final VarHandle TIME = VarHandles.find(MethodHandles.lookup(), "time", long.class);
  private static final long OPEN = 1;
  private static final long TICK = 2;

  private volatile long time;

  private VersionClock() {}

  /** The latest read version there is, which may leave out commits that have already ended. */
  long lastSealed() {
    return sealedBy(time);
  }

  /** What {@link #lastSealed} was at some time, such as one that {@link #tick} has returned. */
  static long sealedBy(long time) {
    return time & ~OPEN;
  }

  /** A read version that includes every version given out so far. */
  long seal() {
    long now = time;
    if ((now & OPEN) == 0) {
      return now;
    }
    // Losing the race means that another thread has moved the time at least as far.
    TIME.compareAndSet(this, now, now + 1);
    return now + 1;
  }

  /** Whether every version given out so far is in this read version. */
  boolean isStillAt(long readVersion) {
    return time == readVersion;
  }

  /** The open version, which is opened if need be. */
  long share() {
    long now = time;
    if ((now & OPEN) == 0) {
      // Losing the race means that another thread has moved the time at least as far.
      TIME.compareAndSet(this, now, now | OPEN);
    }
    return now | OPEN;
  }

  /**
   * A new version. If none was open, the next read version includes it without a write of its own.
   */
  long tick() {
    return (long) TIME.getAndAdd(this, TICK) + TICK;
  }

  /** Keeps whatever follows in memory off the time's cache line. */
  @SuppressWarnings("UnusedVariable")
  static final class Padded extends VersionClock {
    private long after1;
    private long after2;
    private long after3;
    private long after4;
    private long after5;
    private long after6;
    private long after7;
  }
}
