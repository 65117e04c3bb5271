package dev.opaline.benchmarks.map;

import scala.Option;
import scala.concurrent.stm.InTxn;
import scala.concurrent.stm.MaybeTxn;
import scala.concurrent.stm.TMap;
import scala.concurrent.stm.TxnExecutor;
import scala.concurrent.stm.TxnUnknown$;

/** ScalaSTM's TMap, called as compiled Scala calls it, with a block for each operation. */
class ScalaStmMaps implements Maps {
  private static final TxnExecutor ATOMIC = TxnExecutor.defaultAtomic();
  private static final MaybeTxn OUTERMOST = TxnUnknown$.MODULE$;

  final TMap<Integer, Integer> first = TMap.empty();
  private final TMap<Integer, Integer> second = TMap.empty();

  @Override
  public boolean contains(Integer key) {
    return ATOMIC.apply(tx -> first.get(key, tx).isDefined(), OUTERMOST);
  }

  @Override
  public boolean put(Integer key) {
    return ATOMIC.apply(tx -> first.put(key, key, tx).isEmpty(), OUTERMOST);
  }

  @Override
  public boolean remove(Integer key) {
    return ATOMIC.apply(tx -> first.remove(key, tx).isDefined(), OUTERMOST);
  }

  @Override
  public boolean move(Integer key) {
    return ATOMIC.apply(
        tx -> move(tx, key, first, second) || move(tx, key, second, first), OUTERMOST);
  }

  private static boolean move(
      InTxn tx, Integer key, TMap<Integer, Integer> from, TMap<Integer, Integer> to) {
    Option<Integer> value = from.remove(key, tx);
    return value.isDefined() && to.put(key, value.get(), tx).isEmpty();
  }

  @Override
  public int size() {
    return ATOMIC.apply(tx -> first.size(tx) + second.size(tx), OUTERMOST);
  }
}
