package dev.opaline.collections;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Txn;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A circle of refs, null where there is no item. Each end learns from its own place whether it can
 * go on, so neither reads the other's position.
 */
@SuppressWarnings("NullAway") // On JDK 17 it misses that the refs may hold null.
final class Ring<T> implements Store<T> {
  /** A ring keeps a ref for each place, however few are in use. */
  static final int MAX_CAPACITY = 1024;

  private final List<Ref<@Nullable T>> places;
  private final LongRef head;
  private final LongRef tail;

  Ring(Home home, int capacity) {
    head = home.longRef(0);
    places = Stream.generate(() -> home.<T>nullableRef(null)).limit(capacity).toList();
    tail = home.longRef(0);
  }

  @Override
  public boolean offer(Txn tx, T item) {
    long position = tail.get(tx);
    Ref<@Nullable T> place = place(position);
    if (place.get(tx) != null) {
      return false;
    }
    tail.set(tx, position + 1);
    place.set(tx, item);
    return true;
  }

  @Override
  public @Nullable T poll(Txn tx) {
    long position = head.get(tx);
    Ref<@Nullable T> place = place(position);
    T item = place.get(tx);
    if (item != null) {
      head.set(tx, position + 1);
      place.set(tx, null);
    }
    return item;
  }

  @Override
  public @Nullable T peek(Txn tx) {
    return place(head.get(tx)).get(tx);
  }

  @Override
  public void clear(Txn tx) {
    long end = tail.get(tx);
    for (long position = head.get(tx); position < end; position++) {
      place(position).set(tx, null);
    }
    head.set(tx, end);
  }

  @Override
  public List<T> first(Reader reader, int limit) {
    List<T> items = new ArrayList<>();
    long start = reader.get(head);
    while (items.size() < Math.min(limit, places.size())) {
      T item = reader.get(place(start + items.size()));
      if (item == null) {
        break;
      }
      items.add(item);
    }
    return items;
  }

  private Ref<@Nullable T> place(long position) {
    return places.get((int) (position % places.size()));
  }
}
