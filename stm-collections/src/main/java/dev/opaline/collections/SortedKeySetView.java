package dev.opaline.collections;

import java.util.Comparator;
import java.util.Iterator;
import java.util.NavigableSet;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/** A sorted map's keys. */
final class SortedKeySetView<K, V> extends KeySetView<K, V> implements NavigableSet<K> {
  private final ConcurrentNavigableMap<K, V> view;

  SortedKeySetView(SortedSlotMap<K, V> sorted) {
    super(sorted);
    view = sorted.asMap();
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    return view.comparator();
  }

  @Override
  public K first() {
    return view.firstKey();
  }

  @Override
  public @Nullable K pollFirst() {
    return SortedMapView.keyOf(view.pollFirstEntry());
  }

  @Override
  public K last() {
    return view.lastKey();
  }

  @Override
  public @Nullable K pollLast() {
    return SortedMapView.keyOf(view.pollLastEntry());
  }

  @Override
  public @Nullable K lower(K key) {
    return view.lowerKey(key);
  }

  @Override
  public @Nullable K floor(K key) {
    return view.floorKey(key);
  }

  @Override
  public @Nullable K ceiling(K key) {
    return view.ceilingKey(key);
  }

  @Override
  public @Nullable K higher(K key) {
    return view.higherKey(key);
  }

  @Override
  public NavigableSet<K> subSet(K from, boolean fromInclusive, K to, boolean toInclusive) {
    return view.subMap(from, fromInclusive, to, toInclusive).keySet();
  }

  @Override
  public NavigableSet<K> subSet(K from, K to) {
    return subSet(from, true, to, false);
  }

  @Override
  public NavigableSet<K> headSet(K to, boolean inclusive) {
    return view.headMap(to, inclusive).keySet();
  }

  @Override
  public NavigableSet<K> headSet(K to) {
    return headSet(to, false);
  }

  @Override
  public NavigableSet<K> tailSet(K from, boolean inclusive) {
    return view.tailMap(from, inclusive).keySet();
  }

  @Override
  public NavigableSet<K> tailSet(K from) {
    return tailSet(from, true);
  }

  @Override
  public NavigableSet<K> descendingSet() {
    return view.descendingKeySet();
  }

  @Override
  public Iterator<K> descendingIterator() {
    return descendingSet().iterator();
  }

  @Override
  int characteristics() {
    return super.characteristics() | Spliterator.SORTED;
  }

  @Override
  @Nullable
  Comparator<? super K> order() {
    return comparator();
  }
}
