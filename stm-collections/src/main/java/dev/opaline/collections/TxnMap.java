package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * A transactional map, in which transactions that use different keys do not conflict.
 *
 * <pre>{@code
 * TxnMap<String, Long> stock = TxnMap.create(stm);
 * stm.atomic(tx -> stock.put(tx, "bolts", stock.getOrDefault(tx, "bolts", 0L) + 10));
 * }</pre>
 *
 * <p>Each key has a ref of its own, and an operation on one key uses that ref. There is no count of
 * entries for updates to meet at, so {@link #size} reads them all. A transaction that finds a key
 * absent and {@linkplain Txn#retry retries} wakes when the key is put.
 *
 * <p>The map remembers keys that were removed, or looked up and not found, and sweeps them out in
 * batches once they outnumber the entries about two to one. A sweep makes a transaction that is
 * using such a key run again. <b>A key must never change once the map has seen it</b>, even in a
 * lookup. Null keys and values throw {@link NullPointerException}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public sealed interface TxnMap<K, V> permits SlotMap, TxnSortedMap {
  /**
   * Makes an empty hash map, which may be done inside a block. An operation on one key takes
   * constant time, or logarithmic time among {@link Comparable} keys whose hash codes collide.
   */
  static <K, V> TxnMap<K, V> create(Stm stm) {
    return new SlotMap<>(new Slots<K, V>(stm, new ConcurrentHashMap<>()));
  }

  /** Returns the key's value, or null if it has none. */
  @Nullable
  V get(Txn tx, K key);

  /** Returns the key's value, or {@code fallback} if it has none. */
  default V getOrDefault(Txn tx, K key, V fallback) {
    V value = get(tx, key);
    return value == null ? fallback : value;
  }

  /** Tells whether the key has a value. */
  default boolean containsKey(Txn tx, K key) {
    return get(tx, key) != null;
  }

  /** Sets the key's value, and returns the one that it had, or null. */
  @Nullable
  V put(Txn tx, K key, V value);

  /** Sets the key's value if it has none. Returns the one that it had, or null. */
  default @Nullable V putIfAbsent(Txn tx, K key, V value) {
    requireNonNull(value, "value");
    V present = get(tx, key);
    return present == null ? put(tx, key, value) : present;
  }

  /** Removes the key, and returns the value that it had, or null. */
  @Nullable
  V remove(Txn tx, K key);

  /** Counts the entries. This takes linear time and conflicts with every update. */
  int size(Txn tx);

  /** Tells whether there are no entries. This reads only as far as the first one. */
  boolean isEmpty(Txn tx);

  /** Removes every entry. This takes linear time and conflicts with every update. */
  void clear(Txn tx);

  /**
   * Returns an unmodifiable copy of the entries, which stays valid after the block. This takes
   * linear time and conflicts with every update.
   */
  List<Map.Entry<K, V>> entries(Txn tx);

  /** Returns a {@linkplain dev.opaline.collections view} whose calls need no {@link Txn}. */
  ConcurrentMap<K, V> asMap();
}
