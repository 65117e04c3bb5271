package dev.opaline.collections;

import dev.opaline.Txn;
import java.util.List;
import java.util.Spliterator;

/** A map's keys, values or entries. As it stands, its elements need not be distinct. */
abstract class MapPartView<K, V, E> extends CollectionView<Present<K, V>, E> {
  final SlotMap<K, V> map;

  MapPartView(SlotMap<K, V> map) {
    super(map.slots.home);
    this.map = map;
  }

  @Override
  final List<Present<K, V>> members(Txn tx) {
    return map.first(tx, Integer.MAX_VALUE);
  }

  @Override
  final Spliterator<Present<K, V>> traversal() {
    return map.traversal();
  }

  @Override
  final void discard(Txn tx, List<Present<K, V>> members) {
    members.forEach(entry -> map.remove(tx, entry.key()));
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
