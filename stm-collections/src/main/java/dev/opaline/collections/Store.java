package dev.opaline.collections;

import dev.opaline.Txn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a queue keeps its items. Counting, waiting and closing are the queue's affair. */
sealed interface Store<T> permits Chain, Heap, Links, Ring {
  /** Adds an item, unless there is no room. */
  boolean offer(Txn tx, T item);

  @Nullable
  T poll(Txn tx);

  @Nullable
  T peek(Txn tx);

  void clear(Txn tx);

  /** Lists at most so many items, in the order in which they would be taken. */
  List<T> first(Reader reader, int limit);

  /**
   * One stay of an element in a queue. Its identity tells an iterator which duplicate to remove.
   */
  final class Item<E> {
    final E element;

    Item(E element) {
      this.element = element;
    }
  }
}
