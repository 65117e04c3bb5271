package dev.opaline.benchmarks.checking;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** What the clients of a simulated {@link Database} do, after the runs of Cobra and PolySI. */
enum Application {
  /** Eight reads or eight blind writes, of keys that are all as likely. */
  KEY_VALUE,

  /** Reads, updates and inserts, with a few keys that are written blindly and read very often. */
  AUCTION,

  /** Mostly inserts, so that little orders the sessions. */
  TIMELINE,

  /** Eight accesses, most of them blind writes. */
  WRITE_HEAVY,

  /** Eight accesses, half of them blind writes, with a Zipf distribution. */
  HOT_KEYS;

  private static final int KEYS = 10_000;
  private static final int ACCESSES = 8;

  record Access(boolean writes, long key) {}

  List<Access> transaction(Random random) {
    int kind = random.nextInt(10);
    return switch (this) {
      case KEY_VALUE -> accesses(random, kind < 5 ? 0 : 1, false);
      case AUCTION ->
        kind < 4
            ? accesses(random, 0, true)
            : update(random, kind < 6 ? hot(random) : random.nextLong());
      case TIMELINE -> kind < 4 ? accesses(random, 0, false) : update(random, random.nextLong());
      case WRITE_HEAVY -> accesses(random, 0.7, false);
      case HOT_KEYS -> accesses(random, 0.5, true);
    };
  }

  private static List<Access> accesses(Random random, double writing, boolean skewed) {
    return IntStream.range(0, ACCESSES)
        .mapToObj(i ->
            new Access(random.nextDouble() < writing, skewed ? hot(random) : random.nextInt(KEYS)))
        .toList();
  }

  private static List<Access> update(Random random, long blindlyWritten) {
    long key = random.nextInt(KEYS);
    return List.of(new Access(true, blindlyWritten), new Access(false, key), new Access(true, key));
  }

  private static long hot(Random random) {
    return (long) Math.pow(KEYS, random.nextDouble());
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
