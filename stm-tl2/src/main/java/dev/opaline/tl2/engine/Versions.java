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

  /** A write version, for an attempt that has or has not had to extend its read version. */
  long next(boolean extended) {
    if (ticksLeft > 0) {
      ticksLeft--;
      return clock.tick();
    }
    heat = Math.max(0, heat + (extended ? 2 : -1));
    if (heat >= HOT) {
      ticksLeft = TICKS_AT_HOT_SPOT;
      heat = 0;
    }
    return clock.share();
  }
}
