package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Txn;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A range, perhaps the whole, of {@link Slots} whose index is a skip list. */
final class SortedSlotMap<K, V> extends SlotMap<K, V> implements TxnSortedMap<K, V> {
  private final NavigableMap<K, Slot<K, V>> range;

  /** The bounds of {@link #range}, which that does not disclose. Null where there is none. */
  private final @Nullable Bound<K> low;

  private final @Nullable Bound<K> high;
  private final boolean descending;

  private record Bound<K>(K key, boolean inclusive) {
    boolean admits(int distanceInside) {
      return distanceInside > 0 || (distanceInside == 0 && inclusive);
    }
  }

  private SortedSlotMap(
      Slots<K, V> slots,
      NavigableMap<K, Slot<K, V>> range,
      @Nullable Bound<K> low,
      @Nullable Bound<K> high,
      boolean descending) {
    super(slots);
    this.range = range;
    this.low = low;
    this.high = high;
    this.descending = descending;
  }

  static <K, V> SortedSlotMap<K, V> create(Home home, @Nullable Comparator<? super K> order) {
    Index<K, V> index = new Index<>(true, order);
    return new SortedSlotMap<>(new Slots<>(home, index), sorted(index.table()), null, null, false);
  }

  private static <K, T> NavigableMap<K, T> sorted(ConcurrentMap<K, T> table) {
    return (ConcurrentNavigableMap<K, T>) table;
  }

  @Nullable
  Comparator<? super K> comparator() {
    return range.comparator();
  }

  @Override
  public <T> Collection<T> select(ConcurrentMap<K, T> table) {
    NavigableMap<K, T> part = descending ? sorted(table).descendingMap() : sorted(table);
    part = low == null ? part : part.tailMap(low.key, low.inclusive);
    part = high == null ? part : part.headMap(high.key, high.inclusive);
    return part.values();
  }

  @Override
  boolean isWhole() {
    return low == null && high == null;
  }

  @Override
  List<Present<K, V>> arrange(Stream<Present<K, V>> entries) {
    return entries
        .filter(entry -> covers(entry.key()))
        .sorted((one, other) -> compare(one.key(), other.key()))
        .toList();
  }

  /**
   * An empty index would give a slot to a key of any type, and could then compare no other with it.
   * So the key must first bear comparison with one that is there.
   */
  @Override
  @SuppressWarnings("unchecked") // The comparison checks the type.
  @Nullable
  V find(Txn tx, Object key) {
    requireNonNull(key, "key");
    Map.Entry<K, ?> sample = range.firstEntry();
    if (sample == null) {
      sample = firstEntry(tx);
    }
    if (sample == null) {
      return null;
    }
    compare((K) key, sample.getKey());
    return get(tx, (K) key);
  }

  @Override
  public @Nullable V get(Txn tx, K key) {
    return covers(key) ? super.get(tx, key) : null;
  }

  @Override
  public @Nullable V put(Txn tx, K key, V value) {
    if (!covers(key)) {
      throw new IllegalArgumentException("The key " + key + " is outside this range of the map");
    }
    return super.put(tx, key, value);
  }

  @Override
  public @Nullable V remove(Txn tx, K key) {
    return covers(key) ? super.remove(tx, key) : null;
  }

  @Override
  public Map.@Nullable Entry<K, V> firstEntry(Txn tx) {
    List<Present<K, V>> first = first(tx, 1);
    return first.isEmpty() ? null : first.get(0).toEntry();
  }

  @Override
  public Map.@Nullable Entry<K, V> lastEntry(Txn tx) {
    return descendingMap().firstEntry(tx);
  }

  @Override
  public Map.@Nullable Entry<K, V> lowerEntry(Txn tx, K key) {
    return descendingMap().search(tx, key, false);
  }

  @Override
  public Map.@Nullable Entry<K, V> floorEntry(Txn tx, K key) {
    return descendingMap().search(tx, key, true);
  }

  @Override
  public Map.@Nullable Entry<K, V> ceilingEntry(Txn tx, K key) {
    return search(tx, key, true);
  }

  @Override
  public Map.@Nullable Entry<K, V> higherEntry(Txn tx, K key) {
    return search(tx, key, false);
  }

  @Override
  public Map.@Nullable Entry<K, V> pollFirstEntry(Txn tx) {
    return removing(tx, firstEntry(tx));
  }

  @Override
  public Map.@Nullable Entry<K, V> pollLastEntry(Txn tx) {
    return removing(tx, lastEntry(tx));
  }

  @Override
  public SortedSlotMap<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return new SortedSlotMap<>(
        slots,
        range.subMap(from, fromInclusive, to, toInclusive),
        new Bound<>(from, fromInclusive),
        new Bound<>(to, toInclusive),
        descending);
  }

  @Override
  public SortedSlotMap<K, V> headMap(K to, boolean inclusive) {
    return new SortedSlotMap<>(
        slots, range.headMap(to, inclusive), low, new Bound<>(to, inclusive), descending);
  }

  @Override
  public SortedSlotMap<K, V> tailMap(K from, boolean inclusive) {
    return new SortedSlotMap<>(
        slots, range.tailMap(from, inclusive), new Bound<>(from, inclusive), high, descending);
  }

  @Override
  public SortedSlotMap<K, V> descendingMap() {
    return new SortedSlotMap<>(
        slots, range.descendingMap(), /* low= */ high, /* high= */ low, !descending);
  }

  @Override
  public ConcurrentNavigableMap<K, V> asMap() {
    return new SortedMapView<>(this);
  }

  /** Returns the first entry from a key on. */
  private Map.@Nullable Entry<K, V> search(Txn tx, K from, boolean inclusive) {
    if (isAbove(requireNonNull(from, "key"))) {
      return null;
    }
    return (isBelow(from) ? this : tailMap(from, inclusive)).firstEntry(tx);
  }

  private Map.@Nullable Entry<K, V> removing(Txn tx, Map.@Nullable Entry<K, V> entry) {
    if (entry != null) {
      slots.remove(tx, entry.getKey());
    }
    return entry;
  }

  private boolean covers(K key) {
    // Keeps a key that the order rejects out of an empty index, which would not compare it.
    compare(requireNonNull(key, "key"), key);
    return !isBelow(key) && !isAbove(key);
  }

  private boolean isBelow(K key) {
    return low != null && !low.admits(compare(key, low.key));
  }

  private boolean isAbove(K key) {
    return high != null && !high.admits(compare(high.key, key));
  }

  @SuppressWarnings("unchecked") // With no comparator, the factory asks for comparable keys.
  private int compare(K one, K other) {
    Comparator<? super K> order = comparator();
    return order == null ? ((Comparable<K>) one).compareTo(other) : order.compare(one, other);
  }
}
