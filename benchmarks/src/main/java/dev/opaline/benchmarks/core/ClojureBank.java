package dev.opaline.benchmarks.core;

import clojure.lang.LockingTransaction;
import clojure.lang.Ref;
import java.util.Arrays;
import java.util.concurrent.Callable;

/**
 * Clojure's refs, through the calls that {@code dosync}, {@code deref} and {@code ref-set} come
 * down to. Reads are not protected by {@code ensure}, and each ref grows its history as readers
 * need it.
 */
final class ClojureBank implements Bank {
  private final Ref[] balances = new Ref[ACCOUNTS];

  ClojureBank() {
    Arrays.setAll(balances, account -> new Ref(OPENING_BALANCE));
  }

  @Override
  public long sum(int[] picks, int start, int count) {
    return (Long) dosync(() -> {
      long sum = 0;
      for (int i = start; i < start + count; i++) {
        sum += (Long) balances[picks[i]].deref();
      }
      return sum;
    });
  }

  @Override
  public void transfer(int from, int to) {
    dosync(() -> {
      balances[from].set((Long) balances[from].deref() - 1);
      return balances[to].set((Long) balances[to].deref() + 1);
    });
  }

  private static Object dosync(Callable<Object> block) {
    try {
      return LockingTransaction.runInTransaction(block);
    } catch (Exception failure) {
      throw new IllegalStateException("A Clojure transaction failed", failure);
    }
  }
}
