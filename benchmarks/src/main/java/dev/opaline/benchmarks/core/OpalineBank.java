package dev.opaline.benchmarks.core;

import dev.opaline.LongRef;
import dev.opaline.Stm;
import java.util.Arrays;

/** Opaline, on any engine: unboxed refs, and read-only blocks for the sums. */
final class OpalineBank implements Bank {
  private final Stm stm;
  private final LongRef[] balances = new LongRef[ACCOUNTS];

  OpalineBank(Stm stm) {
    this.stm = stm;
    Arrays.setAll(balances, account -> stm.longRef(OPENING_BALANCE));
  }

  @Override
  public long sum(int[] picks, int start, int count) {
    return stm.read(tx -> {
      long sum = 0;
      for (int i = start; i < start + count; i++) {
        sum += balances[picks[i]].get(tx);
      }
      return sum;
    });
  }

  @Override
  public void transfer(int from, int to) {
    stm.atomic(tx -> {
      balances[from].set(tx, balances[from].get(tx) - 1);
      balances[to].set(tx, balances[to].get(tx) + 1);
    });
  }
}
