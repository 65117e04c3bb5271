package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Txn;
import dev.opaline.TxnInterruptedException;
import dev.opaline.collections.Store.Item;
import dev.opaline.probe.Probe;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * What the transactional queues have in common. Those who wait at one for an element, or for room,
 * are woken one at a time in the order they came.
 *
 * <pre>{@code
 * try {
 *   while (true) {
 *     process(stm.compute(tx -> jobs.takeUpTo(tx, 100)));
 *   }
 * } catch (QueueClosedException drained) {
 *   // The producer has called jobs.close(tx), and nothing is left.
 * }
 * }</pre>
 *
 * @param <E> the type of the elements, which are never null
 */
public abstract sealed class TxnBlockingQueue<E> permits TxnDeque, TxnPriorityQueue, TxnQueue {
  static final int UNBOUNDED = Integer.MAX_VALUE;

  final Home home;
  final Store<Item<E>> store;
  final int capacity;

  /**
   * What sleepers wait on. It is back at the value that they saw once the first of them has been
   * served, so the others sleep on, whereas the store's refs move on for good. Updates only add to
   * it, and so do not conflict over it. A peek decides whether to read it or the store, and either
   * gives the right answer.
   */
  final LongRef count;

  private final Ref<Boolean> closed;

  TxnBlockingQueue(Home home, Store<Item<E>> store, int capacity) {
    this.home = home;
    this.store = store;
    this.capacity = capacity;
    count = home.longRef(0);
    closed = home.ref(false);
  }

  /**
   * Adds an element, or {@linkplain Txn#retry retries} if the queue is full.
   *
   * @throws QueueClosedException if the queue is closed
   */
  public final void put(Txn tx, E element) {
    if (!offer(tx, element)) {
      retryUnlessClosed(tx);
    }
  }

  /** Adds an element unless the queue is full or closed, and tells whether it did. */
  public final boolean offer(Txn tx, E element) {
    return offerTo(tx, store, element);
  }

  /**
   * Removes and returns the head, or {@linkplain Txn#retry retries} if the queue is empty.
   *
   * @throws QueueClosedException if the queue is empty and closed
   */
  public final E take(Txn tx) {
    E head = poll(tx);
    return head != null ? head : retryUnlessClosed(tx);
  }

  /**
   * Removes and returns from one to {@code limit} elements, as many as there are, or
   * {@linkplain Txn#retry retries} if the queue is empty. The list is unmodifiable.
   *
   * @throws QueueClosedException if the queue is empty and closed
   * @throws IllegalArgumentException if the limit is not positive
   */
  public final List<E> takeUpTo(Txn tx, int limit) {
    List<E> taken = pollUpTo(tx, requirePositive("limit", limit));
    return taken.isEmpty() ? retryUnlessClosed(tx) : taken;
  }

  /** Removes and returns the head, or returns null if the queue is empty. */
  public final @Nullable E poll(Txn tx) {
    return pollFrom(tx, store);
  }

  /**
   * Removes and returns at most {@code limit} elements, and perhaps none. The list is unmodifiable.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public final List<E> pollUpTo(Txn tx, int limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("The limit cannot be negative: " + limit);
    }
    List<E> taken = new ArrayList<>();
    while (taken.size() < limit) {
      E head = poll(tx);
      if (head == null) {
        break;
      }
      taken.add(head);
    }
    return Collections.unmodifiableList(taken);
  }

  /** Returns the head, or null if the queue is empty. */
  public final @Nullable E peek(Txn tx) {
    return peekAt(tx, store);
  }

  /** Tells whether there are no elements. This conflicts as {@link #peek} does. */
  public final boolean isEmpty(Txn tx) {
    return peek(tx) == null;
  }

  /** Counts the elements. This conflicts with both producers and consumers. */
  public final int size(Txn tx) {
    return (int) Math.min(count.get(tx), Integer.MAX_VALUE);
  }

  /** Returns the room left, or {@link Integer#MAX_VALUE} if there is no bound. */
  public final int remainingCapacity(Txn tx) {
    return capacity == UNBOUNDED ? capacity : capacity - size(tx);
  }

  /** Removes every element, in at most linear time. */
  public final void clear(Txn tx) {
    if (count.get(tx) != 0) {
      count.set(tx, 0);
      store.clear(tx);
    }
  }

  /** Returns an unmodifiable copy of the elements, in the order in which they would be taken. */
  public final List<E> elements(Txn tx) {
    return first(new Reader(tx), Integer.MAX_VALUE);
  }

  /**
   * Closes the queue for good, if it is open. Nothing more can be added. What it holds can still be
   * taken, and after that takers get {@link QueueClosedException} instead of waiting.
   */
  public final void close(Txn tx) {
    if (!closed.get(tx)) {
      closed.set(tx, true);
    }
  }

  /** Tells whether the queue has been closed. It may still hold elements. */
  public final boolean isClosed(Txn tx) {
    return closed.get(tx);
  }

  /**
   * Returns a {@linkplain dev.opaline.collections view} whose calls need no {@link Txn}. Its
   * waiting methods throw {@link InterruptedException} and time out as the JDK specifies. Inside a
   * block it is the whole transaction that waits, so an interrupt during the wait reaches the
   * block's caller as {@link TxnInterruptedException}.
   */
  public final BlockingQueue<E> asQueue() {
    return new QueueView<>(this);
  }

  /** Shows the name and the first elements, as {@linkplain dev.opaline.collections a glimpse}. */
  @Override
  public final String toString() {
    return home.print("[]", Probe.peek(count), limit -> first(Reader.DEBUGGER, limit))
        + (Probe.peek(closed) ? " (closed)" : "");
  }

  final boolean offerTo(Txn tx, Store<Item<E>> end, E element) {
    Item<E> item = new Item<>(requireNonNull(element, "element"));
    if (closed.get(tx) || isCountedFull(tx) || !end.offer(tx, item)) {
      return false;
    }
    count.add(tx, 1);
    return true;
  }

  final @Nullable E pollFrom(Txn tx, Store<Item<E>> end) {
    Item<E> item = isCountedEmpty(tx) ? null : end.poll(tx);
    if (item == null) {
      return null;
    }
    count.add(tx, -1);
    return item.element;
  }

  final @Nullable E peekAt(Txn tx, Store<Item<E>> end) {
    Item<E> item = isCountedEmpty(tx) ? null : end.peek(tx);
    return item == null ? null : item.element;
  }

  /** Removes those of these items that are present. The ones that stay go round again. */
  final void discard(Txn tx, List<Item<E>> items) {
    if (items.size() == 1 && items.get(0) == store.peek(tx)) {
      poll(tx);
      return;
    }
    List<Item<E>> staying = store.first(new Reader(tx), Integer.MAX_VALUE);
    if (staying.removeAll(new HashSet<>(items))) {
      store.clear(tx);
      staying.forEach(item -> store.offer(tx, item));
      count.set(tx, staying.size());
    }
  }

  @SuppressWarnings("TypeParameterUnusedInFormals") // No value is ever returned.
  final <T> T retryUnlessClosed(Txn tx) {
    if (closed.get(tx)) {
      throw new QueueClosedException(home.name);
    }
    return tx.retry();
  }

  final boolean seemsEmpty() {
    return Probe.peek(count) == 0;
  }

  final boolean seemsFull() {
    return capacity != UNBOUNDED && Probe.peek(count) == capacity;
  }

  /** If this is false, the store must still refuse an item that it has no room for. */
  boolean isCountedFull(Txn tx) {
    return seemsFull() && count.get(tx) == capacity;
  }

  private boolean isCountedEmpty(Txn tx) {
    return seemsEmpty() && count.get(tx) == 0;
  }

  private List<E> first(Reader reader, int limit) {
    return store.first(reader, limit).stream().map(item -> item.element).toList();
  }

  static int requirePositive(String what, int number) {
    if (number < 1) {
      throw new IllegalArgumentException("The " + what + " must be at least 1, but is " + number);
    }
    return number;
  }
}
