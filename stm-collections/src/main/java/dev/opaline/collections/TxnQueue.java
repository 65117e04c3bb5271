package dev.opaline.collections;

import dev.opaline.Stm;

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
 * <p>Adding or removing an element takes constant time, however long the backlog.
 *
 * @param <E> the type of the elements, which are never null
 */
public final class TxnQueue<E> extends TxnBlockingQueue<E> {
  private TxnQueue(Home home, int capacity) {
    super(
        home,
        capacity <= Ring.MAX_CAPACITY ? new Ring<>(home, capacity) : new Chain<>(home, capacity),
        capacity);
  }

  /**
   * Makes an empty queue that holds at most {@code capacity} elements. {@link Integer#MAX_VALUE}
   * means no bound. With more than 1,024 places, a producer also meets the consumers each time that
   * it has used up the room that was last seen.
   *
   * @throws IllegalArgumentException if the capacity is not positive
   */
  public static <E> TxnQueue<E> bounded(Stm stm, int capacity) {
    return bounded(stm, Home.nameFor(TxnQueue.class), capacity);
  }

  /** Makes a named queue, as {@link #bounded(Stm, int)} does. */
  public static <E> TxnQueue<E> bounded(Stm stm, String name, int capacity) {
    return new TxnQueue<>(new Home(stm, name), requirePositive("capacity", capacity));
  }

  /** Makes an empty queue that is never full. */
  public static <E> TxnQueue<E> unbounded(Stm stm) {
    return bounded(stm, UNBOUNDED);
  }

  /** Makes a named, empty queue that is never full. */
  public static <E> TxnQueue<E> unbounded(Stm stm, String name) {
    return bounded(stm, name, UNBOUNDED);
  }
}
