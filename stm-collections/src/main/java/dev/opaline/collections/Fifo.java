package dev.opaline.collections;

import dev.opaline.Txn;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A queue's storage, whose two ends share a ref only when it is empty or full. */
sealed interface Fifo<T> permits Chain, Ring {
  boolean offer(Txn tx, T item);

  @Nullable
  T poll(Txn tx);

  @Nullable
  T peek(Txn tx);

  long size(Txn tx);

  void clear(Txn tx);

  List<T> toList(Txn tx);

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
