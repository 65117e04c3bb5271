package dev.opaline.benchmarks.map;

import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.collections.TxnMap;

/** Opaline, with a block for each operation. */
final class OpalineMaps implements Maps {
  private final Stm stm;
  private final TxnMap<Integer, Integer> first;
  private final TxnMap<Integer, Integer> second;

  OpalineMaps(Stm stm) {
    this.stm = stm;
    first = TxnMap.create(stm);
    second = TxnMap.create(stm);
  }

  @Override
  public boolean contains(Integer key) {
    return stm.read(tx -> first.get(tx, key) != null);
  }

  @Override
  public boolean put(Integer key) {
    return stm.compute(tx -> first.put(tx, key, key) == null);
  }

  @Override
  public boolean remove(Integer key) {
    return stm.compute(tx -> first.remove(tx, key) != null);
  }

  @Override
  public boolean move(Integer key) {
    return stm.compute(tx -> move(tx, key, first, second) || move(tx, key, second, first));
  }

  private static boolean move(
      Txn tx, Integer key, TxnMap<Integer, Integer> from, TxnMap<Integer, Integer> to) {
    Integer value = from.remove(tx, key);
    return value != null && to.put(tx, key, value) == null;
  }

  @Override
  public int size() {
    return stm.read(tx -> first.size(tx) + second.size(tx));
  }
}
