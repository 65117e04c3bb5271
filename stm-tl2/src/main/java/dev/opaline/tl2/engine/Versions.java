package dev.opaline.tl2.engine;

/**
 * Chooses how one thread's commits get their versions. Sharing the clock's open version spares a
 * write to its cache line, but costs more than that if readers must keep sealing it.
 */
final class Versions {
  /** A read-only block must seal a shared version, so this many commits after one do not share. */
  private static final int TICKS_AFTER_READ = 4;

  /** Nor do this many, once over a third of the recent transactions have had to seal one. */
  private static final int TICKS_AT_HOT_SPOT = 256;

  /** The {@link #heat} of four such transactions in a row. */
  private static final int HOT = 8;

  private final VersionClock clock;
  private int ticksLeft = TICKS_AFTER_READ;
  private long lastTick;

  /** Rises by two with each transaction that seals, and falls by one with each other. */
  private int heat;

  Versions(VersionClock clock) {
    this.clock = clock;
  }

  /** A read version that includes all that has been committed. */
  long latest() {
    if (ticksLeft < TICKS_AFTER_READ) {
      ticksLeft = TICKS_AFTER_READ;
    }
    return clock.seal();
  }

  /**
   * A read version for an attempt that can extend it, to which any earlier one will do. While the
   * clock is being ticked, a look at it would cost a miss in the cache.
   *
   * @param last the thread's last read version
   */
  long recent(long last) {
    return ticksLeft > 0 ? Math.max(last, VersionClock.sealedBy(lastTick)) : clock.lastSealed();
  }

  /** A write version, for an attempt that has or has not had to extend its read version. */
  long next(boolean extended) {
    if (ticksLeft > 0) {
      ticksLeft--;
      lastTick = clock.tick();
      return lastTick;
    }
    heat = Math.max(0, heat + (extended ? 2 : -1));
    if (heat >= HOT) {
      ticksLeft = TICKS_AT_HOT_SPOT;
      heat = 0;
    }
    return clock.share();
  }
}
