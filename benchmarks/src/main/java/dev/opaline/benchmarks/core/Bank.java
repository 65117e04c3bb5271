package dev.opaline.benchmarks.core;

/**
 * An array of balances under one contender's concurrency control. Each method is one atomic block,
 * of the same shape for every contender: none takes a shortcut for a single read or an increment.
 */
interface Bank {
  int ACCOUNTS = 1024;

  /** Outside the cache of boxed longs, as most real values are. */
  long OPENING_BALANCE = 1_000_000;

  /** Adds up the balances of the {@code count} accounts listed from {@code picks[start]} on. */
  long sum(int[] picks, int start, int count);

  /** Moves one unit between two accounts. */
  void transfer(int from, int to);
}
