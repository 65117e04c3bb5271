package dev.opaline.collections;

import dev.opaline.Ref;
import dev.opaline.Txn;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A doubly linked list, as seen from the end at which items are taken. It has no bound. Its two
 * ends share a ref only while it is very short.
 */
@SuppressWarnings("NullAway") // On JDK 17 it misses that the refs may hold null.
final class Links<T> implements Store<T> {
  private record Node<T>(T item, Ref<@Nullable Node<T>> before, Ref<@Nullable Node<T>> after) {}

  private final Home home;
  private final Ref<@Nullable Node<T>> head;
  private final Ref<@Nullable Node<T>> tail;
  private final boolean reversed;

  Links(Home home) {
    this(home, home.nullableRef(null), home.nullableRef(null), false);
  }

  private Links(
      Home home, Ref<@Nullable Node<T>> head, Ref<@Nullable Node<T>> tail, boolean reversed) {
    this.home = home;
    this.head = head;
    this.tail = tail;
    this.reversed = reversed;
  }

  /** The same list from its other end. */
  Links<T> reversed() {
    return new Links<>(home, /* head= */ tail, /* tail= */ head, !reversed);
  }

  @Override
  public boolean offer(Txn tx, T item) {
    Node<T> last = tail.get(tx);
    Ref<@Nullable Node<T>> inward = home.nullableRef(last);
    Ref<@Nullable Node<T>> outward = home.nullableRef(null);
    Node<T> node = reversed ? new Node<>(item, outward, inward) : new Node<>(item, inward, outward);
    (last == null ? head : next(last)).set(tx, node);
    tail.set(tx, node);
    return true;
  }

  @Override
  public @Nullable T poll(Txn tx) {
    Node<T> first = head.get(tx);
    if (first == null) {
      return null;
    }
    Node<T> second = next(first).get(tx);
    (second == null ? tail : previous(second)).set(tx, null);
    head.set(tx, second);
    return first.item;
  }

  @Override
  public @Nullable T peek(Txn tx) {
    Node<T> first = head.get(tx);
    return first == null ? null : first.item;
  }

  @Override
  public void clear(Txn tx) {
    head.set(tx, null);
    tail.set(tx, null);
  }

  @Override
  public List<T> first(Reader reader, int limit) {
    List<T> items = new ArrayList<>();
    Node<T> node = reader.get(head);
    while (node != null && items.size() < limit) {
      items.add(node.item);
      node = reader.get(next(node));
    }
    return items;
  }

  private Ref<@Nullable Node<T>> next(Node<T> node) {
    return reversed ? node.before : node.after;
  }

  private Ref<@Nullable Node<T>> previous(Node<T> node) {
    return reversed ? node.after : node.before;
  }
}
