package dev.opaline.collections;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Txn;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list of refs that are each written once. A producer fills the empty place at the tail, which a
 * consumer reads only when it has nothing else to take.
 */
final class Chain<T> implements Store<T> {
  private record Place<T>(long position, Ref<@Nullable Link<T>> content) {}

  private record Link<T>(T item, Place<T> next) {}

  private final Home home;
  private final long capacity;
  private final Ref<Place<T>> head;
  private final Ref<Place<T>> tail;

  /** There is known to be room before this position. Only there must a producer read the head. */
  private final LongRef limit;

  Chain(Home home, int capacity) {
    this.home = home;
    this.capacity = capacity == TxnBlockingQueue.UNBOUNDED ? Long.MAX_VALUE : capacity;
    Place<T> first = emptyPlace(0);
    head = home.ref(first);
    tail = home.ref(first);
    limit = home.longRef(this.capacity);
  }

  @Override
  public boolean offer(Txn tx, T item) {
    Place<T> last = tail.get(tx);
    if (last.position == limit.get(tx)) {
      long further = head.get(tx).position + capacity;
      if (further == last.position) {
        return false;
      }
      limit.set(tx, further);
    }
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
  public void clear(Txn tx) {
    head.set(tx, tail.get(tx));
  }

  @Override
  public List<T> first(Reader reader, int most) {
    List<T> items = new ArrayList<>();
    Link<T> link = reader.get(reader.get(head).content);
    while (link != null && items.size() < most) {
      items.add(link.item);
      link = reader.get(link.next.content);
    }
    return items;
  }

  @SuppressWarnings("NullAway") // On JDK 17 it misses that the refs may hold null.
  private Place<T> emptyPlace(long position) {
    return new Place<>(position, home.<Link<T>>nullableRef(null));
  }
}
