package dev.opaline.collections;

import dev.opaline.Ref;
import dev.opaline.Txn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * An immutable leftist heap in one ref. Takers meet at the least item anyway, and so an update is
 * one write, and an order that throws leaves nothing half done.
 */
@SuppressWarnings("NullAway") // On JDK 17 it misses that the ref may hold null.
final class Heap<T> implements Store<T> {
  /**
   * A subtree.
   *
   * @param arrival breaks ties
   * @param rank the length of its rightmost path, which is its shortest
   */
  private record Node<T>(
      T item,
      long arrival,
      int rank,
      @Nullable Node<T> left,
      @Nullable Node<T> right) {}

  private final Comparator<? super T> order;
  private final Ref<@Nullable Node<T>> root;

  /** Needs no transaction: producers conflict at the root, so they commit in this order. */
  private final AtomicLong arrivals = new AtomicLong();

  Heap(Home home, Comparator<? super T> order) {
    this.order = order;
    root = home.nullableRef(null);
  }

  @Override
  @SuppressWarnings({"ReturnValueIgnored", "CheckReturnValue"}) // The comparison is made to throw.
  public boolean offer(Txn tx, T item) {
    Node<T> old = root.get(tx);
    if (old == null) {
      // Keeps out an item that the order rejects, with which no other could be compared.
      order.compare(item, item);
    }
    root.set(tx, merge(old, new Node<>(item, arrivals.getAndIncrement(), 1, null, null)));
    return true;
  }

  @Override
  public @Nullable T poll(Txn tx) {
    Node<T> least = root.get(tx);
    if (least == null) {
      return null;
    }
    root.set(tx, merge(least.left, least.right));
    return least.item;
  }

  @Override
  public @Nullable T peek(Txn tx) {
    Node<T> least = root.get(tx);
    return least == null ? null : least.item;
  }

  @Override
  public void clear(Txn tx) {
    root.set(tx, null);
  }

  @Override
  public List<T> first(Reader reader, int limit) {
    List<T> items = new ArrayList<>();
    Node<T> rest = reader.get(root);
    while (rest != null && items.size() < limit) {
      items.add(rest.item);
      rest = merge(rest.left, rest.right);
    }
    return items;
  }

  private @Nullable Node<T> merge(@Nullable Node<T> one, @Nullable Node<T> other) {
    if (one == null || other == null) {
      return one == null ? other : one;
    }
    int sign = order.compare(one.item, other.item);
    boolean inOrder = sign == 0 ? one.arrival < other.arrival : sign < 0;
    Node<T> top = inOrder ? one : other;
    Node<T> merged = merge(top.right, inOrder ? other : one);
    return rank(top.left) >= rank(merged)
        ? new Node<>(top.item, top.arrival, rank(merged) + 1, top.left, merged)
        : new Node<>(top.item, top.arrival, rank(top.left) + 1, merged, top.left);
  }

  private int rank(@Nullable Node<T> node) {
    return node == null ? 0 : node.rank;
  }
}
