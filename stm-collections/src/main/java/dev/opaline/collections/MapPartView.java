package dev.opaline.collections;

import dev.opaline.Txn;
import java.util.List;
import java.util.Map;

/** A map's keys, values or entries. As it stands, its elements need not be distinct. */
abstract class MapPartView<K, V, E> extends CollectionView<Map.Entry<K, V>, E> {
  final SlotMap<K, V> map;

  MapPartView(SlotMap<K, V> map) {
    super(map.slots.home);
    this.map = map;
  }

  @Override
  final boolean isInBlock() {
    return map.slots.isInBlock();
  }

  @Override
  final List<Map.Entry<K, V>> members(Txn tx) {
    return map.entries(tx);
  }

  @Override
  final void discard(Txn tx, List<Map.Entry<K, V>> members) {
    members.forEach(entry -> map.remove(tx, entry.getKey()));
  }

  @Override
  public final int size() {
    return calls.read(map::size);
  }

  @Override
  public final boolean isEmpty() {
    return calls.read(map::isEmpty);
  }

  @Override
  public final void clear() {
    calls.atomic(map::clear);
  }
}
