package dev.opaline.benchmarks.peer;

import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.multiverse.api.IsolationLevel;
import org.multiverse.api.LockMode;
import org.multiverse.api.Txn;
import org.multiverse.api.TxnExecutor;
import org.multiverse.api.TxnFactoryBuilder;
import org.multiverse.api.callables.TxnLongCallable;
import org.multiverse.stms.gamma.GammaStm;
import org.multiverse.stms.gamma.transactionalobjects.BaseGammaTxnRef;
import org.multiverse.stms.gamma.transactionalobjects.GammaTxnLong;
import org.multiverse.stms.gamma.transactionalobjects.GammaTxnRef;

/** Multiverse. Its updates are serializable here, because write skew would break a tree. */
public final class MultiversePeer implements Peer<Txn, GammaTxnLong, GammaTxnRef<Object>> {
  /** More places than the table of any transaction here has. */
  private static final int LONGEST_PROBE = 1 << 24;

  private final GammaStm stm = new GammaStm();
  private final TxnExecutor writer =
      tuned(stm).setIsolationLevel(IsolationLevel.Serializable).newTxnExecutor();
  private final TxnExecutor reader = tuned(stm).setReadonly(true).newTxnExecutor();
  private final TxnExecutor scanner =
      tuned(stm).setReadonly(true).setReadLockMode(LockMode.Read).newTxnExecutor();

  MultiversePeer() {}

  /** The settings that all Multiverse contenders share. */
  public static TxnFactoryBuilder tuned(GammaStm stm) {
    return stm.newTxnFactoryBuilder()
        .setSpeculative(true)
        // Every write changes its value, so the check saves nothing, and it rules out lean mode.
        .setDirtyCheckEnabled(false)
        // By default a transaction that is unlucky 1,000 times throws.
        .setMaxRetries(Integer.MAX_VALUE);
  }

  /**
   * Makes refs until one is safe to use. A large Multiverse transaction probes its table on both
   * sides of a ref's hash, and throws if that takes it below zero or overflows.
   */
  public static <R extends BaseGammaTxnRef> R safeToProbe(Supplier<R> refs) {
    while (true) {
      R ref = refs.get();
      int hash = ref.identityHashCode();
      if (hash >= LONGEST_PROBE && hash <= Integer.MAX_VALUE - LONGEST_PROBE) {
        return ref;
      }
    }
  }

  @Override
  public long update(ToLongFunction<Txn> block) {
    return writer.execute((TxnLongCallable) block::applyAsLong);
  }

  @Override
  public long read(ToLongFunction<Txn> block) {
    return reader.execute((TxnLongCallable) block::applyAsLong);
  }

  @Override
  public long scan(ToLongFunction<Txn> block) {
    return scanner.execute((TxnLongCallable) block::applyAsLong);
  }

  @Override
  public GammaTxnLong number(long initial) {
    return safeToProbe(() -> new GammaTxnLong(stm, initial));
  }

  @Override
  public long get(Txn tx, GammaTxnLong ref) {
    return ref.get(tx);
  }

  @Override
  public void set(Txn tx, GammaTxnLong ref, long value) {
    ref.set(tx, value);
  }

  @Override
  public void accumulate(Txn tx, GammaTxnLong ref, long amount) {
    ref.increment(tx, amount);
  }

  @Override
  public GammaTxnRef<Object> link() {
    return safeToProbe(() -> new GammaTxnRef<>(stm));
  }

  @Override
  public @Nullable Object follow(Txn tx, GammaTxnRef<Object> ref) {
    return ref.get(tx);
  }

  @Override
  public void point(Txn tx, GammaTxnRef<Object> ref, @Nullable Object target) {
    ref.set(tx, target);
  }
}
