package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Atomic;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A map as a {@link ConcurrentMap}. */
class MapView<K, V> extends AbstractMap<K, V> implements ConcurrentMap<K, V> {
  final Atomic calls;

  private final SlotMap<K, V> map;

  MapView(SlotMap<K, V> map) {
    this.calls = map.slots.home.calls;
    this.map = map;
  }

  @Override
  public int size() {
    return calls.read(map::size);
  }

  @Override
  public boolean isEmpty() {
    return calls.read(map::isEmpty);
  }

  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public boolean containsValue(Object value) {
    return super.containsValue(requireNonNull(value, "value"));
  }

  @Override
  public @Nullable V get(Object key) {
    return Query.reading(calls, tx -> map.find(tx, key));
  }

  @Override
  public @Nullable V put(K key, V value) {
    return Query.updating(calls, tx -> map.put(tx, key, value));
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return Query.updating(calls, tx -> map.putIfAbsent(tx, key, value));
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    calls.atomic(tx -> entries.forEach((key, value) -> map.put(tx, key, value)));
  }

  @Override
  public @Nullable V remove(Object key) {
    return Query.updating(calls, tx -> map.findAndRemove(tx, key));
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    requireNonNull(key, "key");
    return value != null && entrySet().remove(Map.entry(key, value));
  }

  @Override
  public @Nullable V replace(K key, V value) {
    return Query.updating(calls, tx -> map.replace(tx, key, value));
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    requireNonNull(expected, "expected");
    requireNonNull(value, "value");
    return calls.compute(
        tx -> expected.equals(map.get(tx, key)) && map.put(tx, key, value) != null);
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    calls.atomic(tx -> map.replaceAll(tx, function));
  }

  // The inherited forms of the next four would commit a function's own writes apart from its
  // result.

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    return Query.updating(calls, tx -> map.computeIfAbsent(tx, key, function));
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    return Query.updating(calls, tx -> map.computeIfPresent(tx, key, function));
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    return Query.updating(calls, tx -> map.compute(tx, key, function));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    return Query.updating(calls, tx -> map.merge(tx, key, value, function));
  }

  @Override
  public void clear() {
    calls.atomic(map::clear);
  }

  @Override
  public Set<K> keySet() {
    return new KeySetView<>(map);
  }

  @Override
  public Collection<V> values() {
    return new MapPartView<K, V, V>(map) {
      @Override
      V elementOf(Present<K, V> member) {
        return member.value();
      }
    };
  }

  @Override
  public Set<Map.Entry<K, V>> entrySet() {
    return new EntrySetView<>(map);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Map<?, ?> that && entrySet().equals(that.entrySet());
  }

  @Override
  public int hashCode() {
    return entrySet().hashCode();
  }
}
