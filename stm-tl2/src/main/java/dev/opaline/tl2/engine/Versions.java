package dev.opaline.tl2.engine;

/**
 * Chooses how one thread's commits get their versions. Sharing the clock's open version spares a
 * write to its cache line, but costs more than that if readers must keep sealing it.
 */
final class Versions {
  /** A read-only block must seal a shared version, so this many commits after one do not share. */
  private static final int TICKS_AFTER_READ = 4;

  /** Nor do this many, after each of several transactions in a row has had to seal one. */
  private static final int TICKS_AT_HOT_SPOT = 256;

  private static final int SEALS_AT_HOT_SPOT = 4;

  private final VersionClock clock;
  private int ticksLeft = TICKS_AFTER_READ;
  private int sealsInARow;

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
    sealsInARow = extended ? sealsInARow + 1 : 0;
    if (sealsInARow >= SEALS_AT_HOT_SPOT) {
      ticksLeft = TICKS_AT_HOT_SPOT;
      sealsInARow = 0;
    }
    return clock.share();
  }
}
