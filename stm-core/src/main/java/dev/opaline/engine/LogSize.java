package dev.opaline.engine;

/** When a thread gives back a log that one huge transaction made it grow. */
final class LogSize {
  /** A log of up to this many entries is always kept, so a mix of sizes allocates nothing. */
  private static final int ALWAYS_KEPT = 1 << 16;

  private LogSize() {}

  static boolean isOversized(int capacity, int used) {
    return capacity > ALWAYS_KEPT && used < capacity / 16;
  }
}
