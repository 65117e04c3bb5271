package dev.opaline.benchmarks.core;

import java.util.SplittableRandom;

/**
 * One thread's random choices, fixed by a seed so that every contender gets the same ones. The
 * accounts are drawn ahead of time, since drawing one costs about as much as a fast read. A block
 * that runs again therefore visits the same accounts.
 */
final class Picks {
  private static final int PERIOD = 1 << 16;
  private static final int LONGEST_RUN = 64;

  /** Neighbours differ, so that a transfer always has two accounts. */
  final int[] accounts = new int[PERIOD + LONGEST_RUN];

  private final SplittableRandom random;
  private int position;

  Picks(long seed) {
    random = new SplittableRandom(seed);
    for (int i = 1; i < accounts.length; i++) {
      accounts[i] = (accounts[i - 1] + random.nextInt(1, Bank.ACCOUNTS)) % Bank.ACCOUNTS;
    }
  }

  /** Uses up {@code count} picks, at most 64, and returns their start in {@link #accounts}. */
  int take(int count) {
    int start = position;
    position = (start + count) & (PERIOD - 1);
    return start;
  }

  boolean oneInTen() {
    return random.nextInt(10) == 0;
  }
}
