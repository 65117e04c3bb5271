package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Txn;
import dev.opaline.probe.Probe;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The map over some {@link Slots}. */
sealed class SlotMap<K, V> implements TxnMap<K, V>, Part<K> permits SortedSlotMap {
  /** An iterator copies this many entries when it is made, and the rest only if it gets there. */
  private static final int FIRST_COPY = 64;

  final Slots<K, V> slots;

  SlotMap(Slots<K, V> slots) {
    this.slots = slots;
  }

  static <K, V> SlotMap<K, V> hashed(Home home) {
    return new SlotMap<>(new Slots<K, V>(home, new Index<>(false, null)));
  }

  @Override
  public <T> Collection<T> select(ConcurrentMap<K, T> table) {
    return table.values();
  }

  boolean isWhole() {
    return true;
  }

  /** Lists those of these entries that this map covers, in its order. */
  List<Present<K, V>> arrange(Stream<Present<K, V>> entries) {
    return entries.toList();
  }

  final List<Present<K, V>> first(Txn tx, int limit) {
    return slots.first(tx, this, limit);
  }

  /** The entries as they are now. In a block they are all copied, since it might undo a page. */
  final Spliterator<Present<K, V>> traversal() {
    int limit = slots.home.isInBlock() ? Integer.MAX_VALUE : FIRST_COPY;
    List<Present<K, V>> few = slots.home.calls.read(tx -> first(tx, limit));
    if (few.size() < limit) {
      return few.spliterator();
    }
    return slots.home.calls.compute(tx -> {
      List<Present<K, V>> start = first(tx, limit);
      Supplier<List<Present<K, V>>> rest = slots.journal.open(tx, this, start);
      return Stream.<Supplier<List<Present<K, V>>>>of(() -> start, rest)
          .flatMap(part -> part.get().stream())
          .spliterator();
    });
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
    return isWhole()
        ? (int) Math.min(slots.tally.size(new Reader(tx)), Integer.MAX_VALUE)
        : first(tx, Integer.MAX_VALUE).size();
  }

  @Override
  public final boolean isEmpty(Txn tx) {
    return isWhole() ? size(tx) == 0 : first(tx, 1).isEmpty();
  }

  @Override
  public final void clear(Txn tx) {
    first(tx, Integer.MAX_VALUE).forEach(entry -> slots.remove(tx, entry.key()));
  }

  @Override
  public final List<Map.Entry<K, V>> entries(Txn tx) {
    return first(tx, Integer.MAX_VALUE).stream().map(Present::toEntry).toList();
  }

  @Override
  public ConcurrentMap<K, V> asMap() {
    return new MapView<>(this);
  }

  @Override
  public final String toString() {
    return print("{}", entry -> entry);
  }

  final String print(String brackets, Function<Present<K, V>, ?> shown) {
    long size = isWhole() ? slots.tally.roughSize() : glimpse().count();
    return slots.home.print(
        brackets, size, limit -> glimpse().limit(limit).map(shown).toList());
  }

  private Stream<Present<K, V>> glimpse() {
    return select(slots.index.table()).stream()
        .flatMap(slot -> Stream.ofNullable(slot.entryIn(Probe.peek(slot))));
  }
}
