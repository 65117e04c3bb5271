package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Stm;
import dev.opaline.Txn;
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
  final Stm stm;

  private final SlotMap<K, V> map;

  MapView(SlotMap<K, V> map) {
    this.stm = map.slots.stm;
    this.map = map;
  }

  @Override
  public int size() {
    return stm.read(map::size);
  }

  @Override
  public boolean isEmpty() {
    return stm.read(map::isEmpty);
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
    return Query.reading(stm, tx -> map.find(tx, key));
  }

  @Override
  public @Nullable V put(K key, V value) {
    return Query.updating(stm, tx -> map.put(tx, key, value));
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    return Query.updating(stm, tx -> map.putIfAbsent(tx, key, value));
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    stm.atomic(tx -> entries.forEach((key, value) -> map.put(tx, key, value)));
  }

  @Override
  public @Nullable V remove(Object key) {
    return Query.updating(stm, tx -> map.findAndRemove(tx, key));
  }

  @Override
  public boolean remove(Object key, @Nullable Object value) {
    requireNonNull(key, "key");
    return value != null && entrySet().remove(Map.entry(key, value));
  }

  @Override
  public @Nullable V replace(K key, V value) {
    requireNonNull(value, "value");
    return Query.updating(stm, tx -> map.containsKey(tx, key) ? map.put(tx, key, value) : null);
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    requireNonNull(expected, "expected");
    requireNonNull(value, "value");
    return stm.compute(tx -> expected.equals(map.get(tx, key)) && map.put(tx, key, value) != null);
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    requireNonNull(function, "function");
    stm.atomic(tx -> {
      for (Map.Entry<K, V> entry : map.entries(tx)) {
        map.put(tx, entry.getKey(), function.apply(entry.getKey(), entry.getValue()));
      }
    });
  }

  // The inherited forms of the next four would commit a function's own writes apart from its
  // result.

  @Override
  public @Nullable V computeIfAbsent(K key, Function<? super K, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return Query.updating(stm, tx -> {
      V old = map.get(tx, key);
      return old != null ? old : store(tx, key, function.apply(key));
    });
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return Query.updating(stm, tx -> {
      V old = map.get(tx, key);
      return old == null ? null : store(tx, key, function.apply(key, old));
    });
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    requireNonNull(function, "function");
    return Query.updating(stm, tx -> store(tx, key, function.apply(key, map.get(tx, key))));
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    requireNonNull(value, "value");
    requireNonNull(function, "function");
    return Query.updating(stm, tx -> {
      V old = map.get(tx, key);
      return store(tx, key, old == null ? value : function.apply(old, value));
    });
  }

  @Override
  public void clear() {
    stm.atomic(map::clear);
  }

  @Override
  public Set<K> keySet() {
    return new KeySetView<>(map);
  }

  @Override
  public Collection<V> values() {
    return new MapPartView<K, V, V>(map) {
      @Override
      V elementOf(Map.Entry<K, V> member) {
        return member.getValue();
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

  private @Nullable V store(Txn tx, K key, @Nullable V value) {
    if (value == null) {
      map.remove(tx, key);
    } else {
      map.put(tx, key, value);
    }
    return value;
  }
}
