package dev.opaline.benchmarks.map;

import scala.concurrent.stm.TMap;

/** TMap through its {@code single} view, which starts no transaction for a lone operation. */
final class SingleScalaStmMaps extends ScalaStmMaps {
  private final TMap.View<Integer, Integer> view = first.single();

  @Override
  public boolean contains(Integer key) {
    return view.get(key).isDefined();
  }

  @Override
  public boolean put(Integer key) {
    return view.put(key, key).isEmpty();
  }

  @Override
  public boolean remove(Integer key) {
    return view.remove(key).isDefined();
  }
}
