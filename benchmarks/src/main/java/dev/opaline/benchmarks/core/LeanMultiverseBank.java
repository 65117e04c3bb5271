package dev.opaline.benchmarks.core;

import dev.opaline.benchmarks.peer.MultiversePeer;
import java.util.Arrays;
import org.multiverse.api.TxnExecutor;
import org.multiverse.api.callables.TxnLongCallable;
import org.multiverse.api.callables.TxnVoidCallable;
import org.multiverse.stms.gamma.GammaStm;
import org.multiverse.stms.gamma.transactionalobjects.GammaTxnRef;

/**
 * Multiverse on its "lean" transactions, which do less work than those of {@link MultiverseBank}
 * but take only object refs, and so box. The reader is not marked read-only: that would make it
 * fat.
 */
final class LeanMultiverseBank implements Bank {
  private final GammaStm stm = new GammaStm();
  private final TxnExecutor reader = MultiversePeer.tuned(stm).newTxnExecutor();
  private final TxnExecutor writer = MultiversePeer.tuned(stm).newTxnExecutor();

  @SuppressWarnings("unchecked")
  private final GammaTxnRef<Long>[] balances = (GammaTxnRef<Long>[]) new GammaTxnRef<?>[ACCOUNTS];

  LeanMultiverseBank() {
    Arrays.setAll(
        balances,
        account -> MultiversePeer.safeToProbe(() -> new GammaTxnRef<>(stm, OPENING_BALANCE)));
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
