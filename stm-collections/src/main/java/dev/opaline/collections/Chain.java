package dev.opaline.collections;

import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Unbounded storage: a list of refs that are each written once. A producer fills the empty place at
 * the tail, which a consumer reads only when it has nothing else to take.
 */
final class Chain<T> implements Fifo<T> {
  private record Place<T>(long position, Ref<@Nullable Link<T>> content) {}

  private record Link<T>(T item, Place<T> next) {}

  private final Stm stm;
  private final Ref<Place<T>> head;
  private final Ref<Place<T>> tail;

  Chain(Stm stm) {
    this.stm = stm;
    Place<T> first = emptyPlace(0);
    head = stm.ref(first);
    tail = stm.ref(first);
  }

  @Override
  public boolean offer(Txn tx, T item) {
    Place<T> last = tail.get(tx);
    Place<T> next = emptyPlace(last.position + 1);
    last.content.set(tx, new Link<>(item, next));
    tail.set(tx, next);
    return true;
  }

  @Override
  public @Nullable T poll(Txn tx) {
    Link<T> link = head.get(tx).content.get(tx);
    if (link == null) {
      return null;
    }
    head.set(tx, link.next);
    return link.item;
  }

  @Override
  public @Nullable T peek(Txn tx) {
    Link<T> link = head.get(tx).content.get(tx);
    return link == null ? null : link.item;
  }

  @Override
  public long size(Txn tx) {
    return tail.get(tx).position - head.get(tx).position;
  }

  @Override
  public void clear(Txn tx) {
    head.set(tx, tail.get(tx));
  }

  @Override
  public List<T> toList(Txn tx) {
    List<T> items = new ArrayList<>();
    Link<T> link = head.get(tx).content.get(tx);
    while (link != null) {
      items.add(link.item);
      link = link.next.content.get(tx);
    }
    return items;
  }

  @SuppressWarnings("NullAway") // On JDK 17 it misses that the refs may hold null.
  private Place<T> emptyPlace(long position) {
    return new Place<>(position, stm.<@Nullable Link<T>>ref(null));
  }
}
