package dev.opaline.collections;

import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.collections.Store.Item;
import java.util.concurrent.BlockingDeque;
import org.jspecify.annotations.Nullable;

/**
 * A transactional double-ended queue. As a plain queue, it adds at the tail and takes from the
 * head.
 *
 * <pre>{@code
 * TxnDeque<Task> mine = TxnDeque.unbounded(stm);
 * Task next = stm.compute(tx -> tx.orElse(t -> mine.takeLast(t), t -> theirs.takeFirst(t)));
 * }</pre>
 *
 * <p>Adding or removing an element takes constant time. The two ends do not conflict while there
 * are three elements or more, except that adding to a bounded deque conflicts with every update.
 *
 * @param <E> the type of the elements, which are never null
 */
public final class TxnDeque<E> extends TxnBlockingQueue<E> {
  private final Store<Item<E>> reversed;

  private TxnDeque(Home home, Links<Item<E>> links, int capacity) {
    super(home, links, capacity);
    reversed = links.reversed();
  }

  /**
   * Makes an empty deque that holds at most {@code capacity} elements. {@link Integer#MAX_VALUE}
   * means no bound.
   *
   * @throws IllegalArgumentException if the capacity is not positive
   */
  public static <E> TxnDeque<E> bounded(Stm stm, int capacity) {
    return bounded(stm, Home.nameFor(TxnDeque.class), capacity);
  }

  /** Makes a named deque, as {@link #bounded(Stm, int)} does. */
  public static <E> TxnDeque<E> bounded(Stm stm, String name, int capacity) {
    Home home = new Home(stm, name);
    return new TxnDeque<>(home, new Links<>(home), requirePositive("capacity", capacity));
  }

  /** Makes an empty deque that is never full. */
  public static <E> TxnDeque<E> unbounded(Stm stm) {
    return bounded(stm, UNBOUNDED);
  }

  /** Makes a named, empty deque that is never full. */
  public static <E> TxnDeque<E> unbounded(Stm stm, String name) {
    return bounded(stm, name, UNBOUNDED);
  }

  /** Does {@link #put} at the head. */
  public void putFirst(Txn tx, E element) {
    if (!offerFirst(tx, element)) {
      retryUnlessClosed(tx);
    }
  }

  /** Does {@link #offer} at the head. */
  public boolean offerFirst(Txn tx, E element) {
    return offerTo(tx, reversed, element);
  }

  /** Does {@link #take} at the head. */
  public E takeFirst(Txn tx) {
    E element = pollFirst(tx);
    return element != null ? element : retryUnlessClosed(tx);
  }

  /** Does {@link #poll} at the head. */
  public @Nullable E pollFirst(Txn tx) {
    return pollFrom(tx, store);
  }

  /** Does {@link #peek} at the head. */
  public @Nullable E peekFirst(Txn tx) {
    return peekAt(tx, store);
  }

  /** Does {@link #put} at the tail. */
  public void putLast(Txn tx, E element) {
    if (!offerLast(tx, element)) {
      retryUnlessClosed(tx);
    }
  }

  /** Does {@link #offer} at the tail. */
  public boolean offerLast(Txn tx, E element) {
    return offerTo(tx, store, element);
  }

  /** Does {@link #take} at the tail. */
  public E takeLast(Txn tx) {
    E element = pollLast(tx);
    return element != null ? element : retryUnlessClosed(tx);
  }

  /** Does {@link #poll} at the tail. */
  public @Nullable E pollLast(Txn tx) {
    return pollFrom(tx, reversed);
  }

  /** Does {@link #peek} at the tail. */
  public @Nullable E peekLast(Txn tx) {
    return peekAt(tx, reversed);
  }

  /** Returns a view like that of {@link #asQueue}, with both ends. */
  public BlockingDeque<E> asDeque() {
    return new DequeView<>(this);
  }

  @Override
  boolean isCountedFull(Txn tx) {
    return capacity != UNBOUNDED && count.get(tx) == capacity;
  }
}
