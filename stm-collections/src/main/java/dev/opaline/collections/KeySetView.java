package dev.opaline.collections;

import java.util.Map;

/** A map's keys. */
class KeySetView<K, V> extends SetView<K, V, K> {
  KeySetView(SlotMap<K, V> map) {
    super(map);
  }

  @Override
  final K elementOf(Map.Entry<K, V> member) {
    return member.getKey();
  }

  @Override
  public final boolean contains(Object key) {
    return calls.read(tx -> map.find(tx, key) != null);
  }

  @Override
  public final boolean remove(Object key) {
    return calls.compute(tx -> map.findAndRemove(tx, key) != null);
  }
}
