package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Ref;
import dev.opaline.Txn;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/** The map over some {@link Slots}. */
sealed class SlotMap<K, V> implements TxnMap<K, V> permits SortedSlotMap {
  final Slots<K, V> slots;

  SlotMap(Slots<K, V> slots) {
    this.slots = slots;
  }

  static <K, V> SlotMap<K, V> hashed(Home home) {
    return new SlotMap<>(new Slots<K, V>(home, new ConcurrentHashMap<>()));
  }

  /** The part of the index that this map covers, in its order. */
  Map<K, Ref<State<K, V>>> part() {
    return slots.index;
  }

  /** Does {@link #get} for the JDK's methods that take a key of any type. */
  @SuppressWarnings("unchecked") // To a hash index, a key of another type is one more absent key.
  @Nullable
  V find(Txn tx, Object key) {
    return get(tx, (K) key);
  }

  /** Does {@link #remove} for the JDK's methods that take a key of any type. */
  @SuppressWarnings("unchecked") // The key has been found.
  final @Nullable V findAndRemove(Txn tx, Object key) {
    return find(tx, key) == null ? null : remove(tx, (K) key);
  }

  @Override
  public @Nullable V get(Txn tx, K key) {
    return slots.get(tx, requireNonNull(key, "key"));
  }

  @Override
  public @Nullable V put(Txn tx, K key, V value) {
    return slots.put(tx, requireNonNull(key, "key"), requireNonNull(value, "value"));
  }

  @Override
  public @Nullable V remove(Txn tx, K key) {
    return slots.remove(tx, requireNonNull(key, "key"));
  }

  @Override
  public final int size(Txn tx) {
    int[] count = {0};
    slots.scan(tx, part(), present -> ++count[0] < Integer.MAX_VALUE);
    return count[0];
  }

  @Override
  public boolean isEmpty(Txn tx) {
    boolean[] empty = {true};
    slots.scan(tx, part(), present -> {
      empty[0] = false;
      return false;
    });
    return empty[0];
  }

  @Override
  public final void clear(Txn tx) {
    entries(tx).forEach(entry -> slots.remove(tx, entry.getKey()));
  }

  @Override
  public final List<Map.Entry<K, V>> entries(Txn tx) {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    slots.scan(tx, part(), present -> entries.add(present.toEntry()));
    return Collections.unmodifiableList(entries);
  }

  @Override
  public ConcurrentMap<K, V> asMap() {
    return new MapView<>(this);
  }
}
