package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Stm;
import java.util.Comparator;

/**
 * A transactional queue with no bound, whose head is its least element. Equal ones leave in the
 * order they came.
 *
 * <pre>{@code
 * TxnPriorityQueue<Job> jobs = TxnPriorityQueue.create(stm, comparing(Job::deadline));
 * Job mostUrgent = stm.compute(tx -> jobs.take(tx));
 * }</pre>
 *
 * <p>Adding or removing an element takes logarithmic time, and any two updates conflict.
 *
 * @param <E> the type of the elements, which are never null
 */
public final class TxnPriorityQueue<E> extends TxnBlockingQueue<E> {
  private TxnPriorityQueue(Home home, Comparator<? super E> order) {
    super(
        home,
        new Heap<>(home, (one, other) -> order.compare(one.element, other.element)),
        UNBOUNDED);
  }

  /** Makes an empty queue in the elements' natural order. */
  public static <E extends Comparable<? super E>> TxnPriorityQueue<E> create(Stm stm) {
    return create(stm, Comparator.<E>naturalOrder());
  }

  /** Makes a named, empty queue in the elements' natural order. */
  public static <E extends Comparable<? super E>> TxnPriorityQueue<E> create(Stm stm, String name) {
    return create(stm, name, Comparator.<E>naturalOrder());
  }

  /** Makes an empty queue in the given order, which must not depend on any ref. */
  public static <E> TxnPriorityQueue<E> create(Stm stm, Comparator<? super E> order) {
    return create(stm, Home.nameFor(TxnPriorityQueue.class), order);
  }

  /** Makes a named, empty queue in the given order, which must not depend on any ref. */
  public static <E> TxnPriorityQueue<E> create(Stm stm, String name, Comparator<? super E> order) {
    return new TxnPriorityQueue<>(new Home(stm, name), requireNonNull(order, "order"));
  }
}
