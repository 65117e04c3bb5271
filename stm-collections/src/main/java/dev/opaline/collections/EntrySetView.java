package dev.opaline.collections;

import dev.opaline.Txn;
import java.util.AbstractMap;
import java.util.Map;

/** A map's entries, whose {@code setValue} writes through. */
final class EntrySetView<K, V> extends SetView<K, V, Map.Entry<K, V>> {
  EntrySetView(SlotMap<K, V> map) {
    super(map);
  }

  @Override
  @SuppressWarnings("serial") // The entry is tied to a map that cannot be serialized.
  Map.Entry<K, V> elementOf(Present<K, V> member) {
    return new AbstractMap.SimpleEntry<>(member.key(), member.value()) {
      @Override
      public V setValue(V value) {
        calls.atomic(tx -> map.put(tx, getKey(), value));
        return super.setValue(value);
      }
    };
  }

  @Override
  public boolean contains(Object element) {
    return element instanceof Map.Entry<?, ?> entry && calls.read(tx -> holds(tx, entry));
  }

  @Override
  public boolean remove(Object element) {
    return element instanceof Map.Entry<?, ?> entry
        && calls.compute(tx -> holds(tx, entry) && map.findAndRemove(tx, entry.getKey()) != null);
  }

  private boolean holds(Txn tx, Map.Entry<?, ?> entry) {
    V value = entry.getKey() == null ? null : map.find(tx, entry.getKey());
    return value != null && value.equals(entry.getValue());
  }
}
