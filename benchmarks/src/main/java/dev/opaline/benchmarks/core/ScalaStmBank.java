package dev.opaline.benchmarks.core;

import java.util.Arrays;
import scala.concurrent.stm.MaybeTxn;
import scala.concurrent.stm.Ref;
import scala.concurrent.stm.Ref$;
import scala.concurrent.stm.TxnExecutor;
import scala.concurrent.stm.TxnUnknown$;
import scala.runtime.BoxedUnit;

/**
 * ScalaSTM, called as compiled Scala calls it. The refs hold a primitive {@code long}, and the
 * transaction is passed to each access, where the Java API's views would look it up every time.
 */
final class ScalaStmBank implements Bank {
  private static final TxnExecutor ATOMIC = TxnExecutor.defaultAtomic();
  private static final MaybeTxn OUTERMOST = TxnUnknown$.MODULE$;

  /** Scala's {@code Ref[Long]} erases to this, and boxes at each access in Scala too. */
  @SuppressWarnings("unchecked")
  private final Ref<Object>[] balances = (Ref<Object>[]) new Ref<?>[ACCOUNTS];

  ScalaStmBank() {
    Arrays.setAll(balances, account -> Ref$.MODULE$.apply(OPENING_BALANCE));
  }

  @Override
  public long sum(int[] picks, int start, int count) {
    return ATOMIC.apply(
        tx -> {
          long sum = 0;
          for (int i = start; i < start + count; i++) {
            sum += (Long) balances[picks[i]].get(tx);
          }
          return sum;
        },
        OUTERMOST);
  }

  @Override
  public void transfer(int from, int to) {
    ATOMIC.apply(
        tx -> {
          balances[from].set((Long) balances[from].get(tx) - 1, tx);
          balances[to].set((Long) balances[to].get(tx) + 1, tx);
          return BoxedUnit.UNIT;
        },
        OUTERMOST);
  }
}
