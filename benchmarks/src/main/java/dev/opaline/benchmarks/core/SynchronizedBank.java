package dev.opaline.benchmarks.core;

import java.util.Arrays;

/** No STM at all: a plain array under one monitor. */
final class SynchronizedBank implements Bank {
  private final long[] balances = new long[ACCOUNTS];

  SynchronizedBank() {
    Arrays.fill(balances, OPENING_BALANCE);
  }

  @Override
  public long sum(int[] picks, int start, int count) {
    synchronized (this) {
      long sum = 0;
      for (int i = start; i < start + count; i++) {
        sum += balances[picks[i]];
      }
      return sum;
    }
  }

  @Override
  public void transfer(int from, int to) {
    synchronized (this) {
      balances[from] -= 1;
      balances[to] += 1;
    }
  }
}
