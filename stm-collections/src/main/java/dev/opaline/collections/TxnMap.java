package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A transactional map, in which transactions that use different keys do not conflict.
 *
 * <pre>{@code
 * TxnMap<String, Long> stock = TxnMap.create(stm);
 * stm.atomic(tx -> stock.put(tx, "bolts", stock.getOrDefault(tx, "bolts", 0L) + 10));
 * }</pre>
 *
 * <p>Each key has a ref of its own. A transaction that finds a key absent and {@linkplain Txn#retry
 * retries} wakes when that key is put.
 *
 * <p>The map remembers keys that were removed, or looked up and not found, and sweeps them out in
 * batches once they outnumber the entries about two to one. <b>A key must never change once the map
 * has seen it</b>, even in a lookup. Null keys and values throw {@link NullPointerException}.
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
    return create(stm, Home.nameFor(TxnMap.class));
  }

  /** Makes a named, empty hash map. */
  static <K, V> TxnMap<K, V> create(Stm stm, String name) {
    return SlotMap.hashed(new Home(stm, name));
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

  /** Sets the key's value if it has one. Returns the one that it had, or null. */
  default @Nullable V replace(Txn tx, K key, V value) {
    requireNonNull(value, "value");
    return containsKey(tx, key) ? put(tx, key, value) : null;
  }

  /** Gives each key the value that a function makes of its entry. */
  default void replaceAll(Txn tx, BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function, "function");
    for (Map.Entry<K, V> entry : entries(tx)) {
      put(tx, entry.getKey(), function.apply(entry.getKey(), entry.getValue()));
    }
  }

  /**
   * Gives the key the value that a function makes of its present one, which may be null, and
   * returns that. A result of null removes the key. The function is part of the transaction, here
   * and in the next three methods, so it may use refs and collections.
   */
  default @Nullable V compute(
      Txn tx, K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return store(tx, key, function.apply(key, get(tx, key)));
  }

  /** Returns the key's value, after a {@link #compute} if it has none. */
  default @Nullable V computeIfAbsent(
      Txn tx, K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    V old = get(tx, key);
    return old != null ? old : store(tx, key, function.apply(key));
  }

  /** Does {@link #compute} if the key has a value, or else returns null. */
  default @Nullable V computeIfPresent(
      Txn tx, K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    V old = get(tx, key);
    return old == null ? null : store(tx, key, function.apply(key, old));
  }

  /**
   * Gives the key a value, or if it has one, what a function makes of the old and the given one.
   * Returns the new value. A result of null removes the key.
   *
   * <pre>{@code
   * visits.merge(tx, page, 1, Integer::sum);
   * }</pre>
   */
  default @Nullable V merge(
      Txn tx, K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    V old = get(tx, key);
    return store(tx, key, old == null ? value : function.apply(old, value));
  }

  private @Nullable V store(Txn tx, K key, @Nullable V value) {
    if (value == null) {
      remove(tx, key);
    } else {
      put(tx, key, value);
    }
    return value;
  }

  /** Removes the key, and returns the value that it had, or null. */
  @Nullable
  V remove(Txn tx, K key);

  /**
   * Counts the entries, in constant time unless this is a range of a sorted map. This conflicts
   * with adding or removing any key.
   */
  int size(Txn tx);

  /**
   * Tells whether there are no entries. A whole map does so by its {@link #size}, and a range by
   * its first entry.
   */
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
