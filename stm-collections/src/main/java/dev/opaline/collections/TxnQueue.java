package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.TxnInterruptedException;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A transactional first-in, first-out queue. A producer does not conflict with a consumer while the
 * queue is neither empty nor full. Producers conflict with each other, and so do consumers.
 *
 * <pre>{@code
 * TxnQueue<String> jobs = TxnQueue.bounded(stm, 16);
 * stm.atomic(tx -> jobs.put(tx, "sweep"));
 * String job = stm.compute(tx -> jobs.take(tx));
 * }</pre>
 *
 * <p>Methods take constant time, however long the backlog, unless they say otherwise.
 *
 * @param <E> the type of the elements, which are never null
 */
public final class TxnQueue<E> {
  private final Stm stm;
  private final Fifo<Fifo.Item<E>> items;
  private final int capacity;

  private TxnQueue(Stm stm, int capacity) {
    this.stm = requireNonNull(stm, "stm");
    this.capacity = capacity;
    this.items = capacity == Integer.MAX_VALUE ? new Chain<>(stm) : new Ring<>(stm, capacity);
  }

  /**
   * Makes an empty queue that holds at most {@code capacity} elements. With use it comes to keep a
   * ref for each place. {@link Integer#MAX_VALUE} means {@linkplain #unbounded no bound}.
   *
   * @throws IllegalArgumentException if the capacity is not positive
   */
  public static <E> TxnQueue<E> bounded(Stm stm, int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("The capacity must be at least 1, but is " + capacity);
    }
    return new TxnQueue<>(stm, capacity);
  }

  /** Makes an empty queue that is never full. It keeps a ref for each element. */
  public static <E> TxnQueue<E> unbounded(Stm stm) {
    return new TxnQueue<>(stm, Integer.MAX_VALUE);
  }

  /** Adds an element at the tail, or {@linkplain Txn#retry retries} if the queue is full. */
  public void put(Txn tx, E element) {
    if (!offer(tx, element)) {
      tx.retry();
    }
  }

  /** Adds an element at the tail if there is room, and tells whether there was. */
  public boolean offer(Txn tx, E element) {
    return items.offer(tx, new Fifo.Item<>(requireNonNull(element, "element")));
  }

  /** Removes and returns the head, or {@linkplain Txn#retry retries} if the queue is empty. */
  public E take(Txn tx) {
    E head = poll(tx);
    return head != null ? head : tx.retry();
  }

  /** Removes and returns the head, or returns null if the queue is empty. */
  public @Nullable E poll(Txn tx) {
    Fifo.Item<E> head = items.poll(tx);
    return head == null ? null : head.element;
  }

  /** Returns the head, or null if the queue is empty. */
  public @Nullable E peek(Txn tx) {
    Fifo.Item<E> head = items.peek(tx);
    return head == null ? null : head.element;
  }

  /** Tells whether there are no elements. Unlike {@link #size}, this reads only the head. */
  public boolean isEmpty(Txn tx) {
    return items.peek(tx) == null;
  }

  /** Counts the elements. This conflicts with both producers and consumers. */
  public int size(Txn tx) {
    return (int) Math.min(items.size(tx), Integer.MAX_VALUE);
  }

  /** Returns the room left, or {@link Integer#MAX_VALUE} if there is no bound. */
  public int remainingCapacity(Txn tx) {
    return capacity == Integer.MAX_VALUE ? capacity : capacity - size(tx);
  }

  /** Removes every element, in at most linear time. */
  public void clear(Txn tx) {
    items.clear(tx);
  }

  /** Returns an unmodifiable copy of the elements from head to tail, in linear time. */
  public List<E> elements(Txn tx) {
    return items.toList(tx).stream().map(item -> item.element).toList();
  }

  /**
   * Returns a {@linkplain dev.opaline.collections view} whose calls need no {@link Txn}. Its
   * waiting methods throw {@link InterruptedException} and time out as the JDK specifies. Inside a
   * block it is the whole transaction that waits, so an interrupt during the wait reaches the
   * block's caller as {@link TxnInterruptedException}.
   */
  public BlockingQueue<E> asQueue() {
    return new QueueView<>(stm, this, items);
  }
}
