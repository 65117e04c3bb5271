package dev.opaline.collections;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/** A sorted map as a {@link ConcurrentNavigableMap}. */
final class SortedMapView<K, V> extends MapView<K, V> implements ConcurrentNavigableMap<K, V> {
  private final SortedSlotMap<K, V> sorted;

  SortedMapView(SortedSlotMap<K, V> sorted) {
    super(sorted);
    this.sorted = sorted;
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return sorted.comparator();
  }

  @Override
  public Map.@Nullable Entry<K, V> firstEntry() {
    return Query.reading(calls, sorted::firstEntry);
  }

  @Override
  public K firstKey() {
    return keyOrThrow(firstEntry());
  }

  @Override
  public Map.@Nullable Entry<K, V> pollFirstEntry() {
    return Query.updating(calls, sorted::pollFirstEntry);
  }

  @Override
  public Map.@Nullable Entry<K, V> lastEntry() {
    return Query.reading(calls, sorted::lastEntry);
  }

  @Override
  public K lastKey() {
    return keyOrThrow(lastEntry());
  }

  @Override
  public Map.@Nullable Entry<K, V> pollLastEntry() {
    return Query.updating(calls, sorted::pollLastEntry);
  }

  @Override
  public Map.@Nullable Entry<K, V> lowerEntry(K key) {
    return Query.reading(calls, tx -> sorted.lowerEntry(tx, key));
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return keyOf(lowerEntry(key));
  }

  @Override
  public Map.@Nullable Entry<K, V> floorEntry(K key) {
    return Query.reading(calls, tx -> sorted.floorEntry(tx, key));
  }

  @Override
  public @Nullable K floorKey(K key) {
    return keyOf(floorEntry(key));
  }

  @Override
  public Map.@Nullable Entry<K, V> ceilingEntry(K key) {
    return Query.reading(calls, tx -> sorted.ceilingEntry(tx, key));
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return keyOf(ceilingEntry(key));
  }

  @Override
  public Map.@Nullable Entry<K, V> higherEntry(K key) {
    return Query.reading(calls, tx -> sorted.higherEntry(tx, key));
  }

  @Override
  public @Nullable K higherKey(K key) {
    return keyOf(higherEntry(key));
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(
      K from, boolean fromInclusive, K to, boolean toInclusive) {
    return sorted.subMap(from, fromInclusive, to, toInclusive).asMap();
  }

  @Override
  public ConcurrentNavigableMap<K, V> subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to, boolean inclusive) {
    return sorted.headMap(to, inclusive).asMap();
  }

  @Override
  public ConcurrentNavigableMap<K, V> headMap(K to) {
    return headMap(to, false);
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from, boolean inclusive) {
    return sorted.tailMap(from, inclusive).asMap();
  }

  @Override
  public ConcurrentNavigableMap<K, V> tailMap(K from) {
    return tailMap(from, true);
  }

  @Override
  public ConcurrentNavigableMap<K, V> descendingMap() {
    return sorted.descendingMap().asMap();
  }

  @Override
  public NavigableSet<K> keySet() {
    return new SortedKeySetView<>(sorted);
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return keySet();
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return descendingMap().keySet();
  }

  static <K, V> @Nullable K keyOf(Map.@Nullable Entry<K, V> entry) {
    return entry == null ? null : entry.getKey();
  }

  private K keyOrThrow(Map.@Nullable Entry<K, V> entry) {
    if (entry == null) {
      throw new NoSuchElementException("The map is empty");
    }
    return entry.getKey();
  }
}
