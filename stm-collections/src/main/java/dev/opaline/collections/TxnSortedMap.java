package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * A {@link TxnMap} that keeps its keys in order. An operation on one key takes logarithmic time,
 * and transactions that use different keys do not conflict, even if the keys are neighbours.
 *
 * <pre>{@code
 * TxnSortedMap<Integer, String> agenda = TxnSortedMap.create(stm);
 * Map.Entry<Integer, String> next = stm.read(tx -> agenda.ceilingEntry(tx, 900));
 * stm.atomic(tx -> agenda.subMap(1200, true, 1300, false).clear(tx));
 * }</pre>
 *
 * <p>A search by order, or a pass over a range, conflicts with updates of the keys that it covers.
 * It also conflicts with adding a key, wherever that falls.
 *
 * <p>A range is a view that costs constant time to make. Keys outside it are absent from it, and
 * putting one, or taking a range that reaches outside, throws {@link IllegalArgumentException}.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public sealed interface TxnSortedMap<K, V> extends TxnMap<K, V> permits SortedSlotMap {
  /** Makes an empty map in the keys' natural order. */
  static <K extends Comparable<? super K>, V> TxnSortedMap<K, V> create(Stm stm) {
    return TxnSortedMap.<K, V>create(stm, Home.nameFor(TxnSortedMap.class));
  }

  /** Makes a named, empty map in the keys' natural order. */
  static <K extends Comparable<? super K>, V> TxnSortedMap<K, V> create(Stm stm, String name) {
    return SortedSlotMap.create(new Home(stm, name), null);
  }

  /** Makes an empty map in the given order, which must not depend on any ref. */
  static <K, V> TxnSortedMap<K, V> create(Stm stm, Comparator<? super K> order) {
    return create(stm, Home.nameFor(TxnSortedMap.class), order);
  }

  /** Makes a named, empty map in the given order, which must not depend on any ref. */
  static <K, V> TxnSortedMap<K, V> create(Stm stm, String name, Comparator<? super K> order) {
    return SortedSlotMap.create(new Home(stm, name), requireNonNull(order, "order"));
  }

  /** Returns the entry with the least key, or null. */
  Map.@Nullable Entry<K, V> firstEntry(Txn tx);

  /** Returns the entry with the greatest key, or null. */
  Map.@Nullable Entry<K, V> lastEntry(Txn tx);

  /** Returns the entry with the greatest key below this one, or null. */
  Map.@Nullable Entry<K, V> lowerEntry(Txn tx, K key);

  /** Returns the entry with the greatest key at or below this one, or null. */
  Map.@Nullable Entry<K, V> floorEntry(Txn tx, K key);

  /** Returns the entry with the least key at or above this one, or null. */
  Map.@Nullable Entry<K, V> ceilingEntry(Txn tx, K key);

  /** Returns the entry with the least key above this one, or null. */
  Map.@Nullable Entry<K, V> higherEntry(Txn tx, K key);

  /** Removes and returns the entry with the least key, or returns null. */
  Map.@Nullable Entry<K, V> pollFirstEntry(Txn tx);

  /** Removes and returns the entry with the greatest key, or returns null. */
  Map.@Nullable Entry<K, V> pollLastEntry(Txn tx);

  /** Returns the range between two keys, of which the first must not be the greater. */
  TxnSortedMap<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive);

  /** Returns the range up to a key. */
  TxnSortedMap<K, V> headMap(K to, boolean inclusive);

  /** Returns the range from a key on. */
  TxnSortedMap<K, V> tailMap(K from, boolean inclusive);

  /** Returns a view in the opposite order. */
  TxnSortedMap<K, V> descendingMap();

  @Override
  ConcurrentNavigableMap<K, V> asMap();
}
