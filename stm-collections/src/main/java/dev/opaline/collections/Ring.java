package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.RefArray;
import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Bounded storage: a circle of refs, null where there is no item. Each end learns from its own
 * place whether it can go on, so neither reads the other's position or a count.
 */
@SuppressWarnings("NullAway") // On JDK 17 it misses that the refs may hold null.
final class Ring<T> implements Fifo<T> {
  private static final int SEGMENT = 1024;

  private final Stm stm;
  private final int capacity;
  private final LongRef head;
  private final LongRef tail;

  /** Made on first use. That needs no transaction, since an unmade place is an empty one. */
  private final AtomicReferenceArray<RefArray<@Nullable T>> segments;

  Ring(Stm stm, int capacity) {
    this.stm = stm;
    this.capacity = capacity;
    head = stm.longRef(0);
    tail = stm.longRef(0);
    segments = new AtomicReferenceArray<>((capacity - 1) / SEGMENT + 1);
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
  public long size(Txn tx) {
    return tail.get(tx) - head.get(tx);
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
  public List<T> toList(Txn tx) {
    List<T> items = new ArrayList<>();
    long end = tail.get(tx);
    for (long position = head.get(tx); position < end; position++) {
      items.add(requireNonNull(place(position).get(tx)));
    }
    return items;
  }

  private Ref<@Nullable T> place(long position) {
    int index = (int) (position % capacity);
    int segment = index / SEGMENT;
    if (segments.get(segment) == null) {
      int length = Math.min(SEGMENT, capacity - segment * SEGMENT);
      segments.compareAndSet(segment, null, stm.<@Nullable T>refArray(length, null));
    }
    return segments.get(segment).at(index % SEGMENT);
  }
}
