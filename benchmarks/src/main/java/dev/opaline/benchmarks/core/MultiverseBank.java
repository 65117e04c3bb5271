package dev.opaline.benchmarks.core;

import dev.opaline.benchmarks.peer.MultiversePeer;
import java.util.Arrays;
import org.multiverse.api.TxnExecutor;
import org.multiverse.api.callables.TxnLongCallable;
import org.multiverse.api.callables.TxnVoidCallable;
import org.multiverse.stms.gamma.GammaStm;
import org.multiverse.stms.gamma.transactionalobjects.GammaTxnLong;

/**
 * Multiverse with unboxed refs, which only its "fat" transactions can use. Each block has its own
 * executor, because an executor learns the smallest kind of transaction that fits its blocks.
 */
final class MultiverseBank implements Bank {
  private final GammaStm stm = new GammaStm();
  private final TxnExecutor reader = MultiversePeer.tuned(stm).setReadonly(true).newTxnExecutor();
  private final TxnExecutor writer = MultiversePeer.tuned(stm).newTxnExecutor();
  private final GammaTxnLong[] balances = new GammaTxnLong[ACCOUNTS];

  MultiverseBank() {
    Arrays.setAll(
        balances,
        account -> MultiversePeer.safeToProbe(() -> new GammaTxnLong(stm, OPENING_BALANCE)));
  }

  @Override
  public long sum(int[] picks, int start, int count) {
    return reader.execute((TxnLongCallable) tx -> {
      long sum = 0;
      for (int i = start; i < start + count; i++) {
        sum += balances[picks[i]].get(tx);
      }
      return sum;
    });
  }

  @Override
  public void transfer(int from, int to) {
    writer.execute((TxnVoidCallable) tx -> {
      balances[from].set(tx, balances[from].get(tx) - 1);
      balances[to].set(tx, balances[to].get(tx) + 1);
    });
  }
}
