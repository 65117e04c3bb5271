package dev.opaline.collections;

/** A map's keys. */
class KeySetView<K, V> extends SetView<K, V, K> {
  KeySetView(SlotMap<K, V> map) {
    super(map);
  }

  @Override
  final K elementOf(Present<K, V> member) {
    return member.key();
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
