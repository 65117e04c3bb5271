package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Atomic;
import dev.opaline.Computation;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import dev.opaline.collections.Fifo.Item;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A queue as a {@link BlockingQueue}. */
final class QueueView<E> extends CollectionView<Item<E>, E> implements BlockingQueue<E> {
  private final TxnQueue<E> queue;
  private final Fifo<Item<E>> items;

  QueueView(Stm stm, TxnQueue<E> queue, Fifo<Item<E>> items) {
    super(stm);
    this.queue = queue;
    this.items = items;
  }

  @Override
  List<Item<E>> members(Txn tx) {
    return items.toList(tx);
  }

  @Override
  E elementOf(Item<E> member) {
    return member.element;
  }

  /** The storage has no way to close a gap, so the items that stay go round again. */
  @Override
  void discard(Txn tx, List<Item<E>> members) {
    if (members.size() == 1 && members.get(0) == items.peek(tx)) {
      items.poll(tx);
      return;
    }
    List<Item<E>> staying = items.toList(tx);
    if (staying.removeAll(new HashSet<>(members))) {
      items.clear(tx);
      staying.forEach(item -> items.offer(tx, item));
    }
  }

  @Override
  public int size() {
    return stm.read(queue::size);
  }

  @Override
  public boolean isEmpty() {
    return stm.read(queue::isEmpty);
  }

  @Override
  public int remainingCapacity() {
    return stm.read(queue::remainingCapacity);
  }

  @Override
  public boolean offer(E element) {
    return stm.compute(tx -> queue.offer(tx, element));
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    try {
      return await(within(timeout, unit), putting(element));
    } catch (TxnTimeoutException timedOut) {
      // The time may have gone on waiting for other transactions, which does not mean "full".
      return offer(element);
    }
  }

  @Override
  public void put(E element) throws InterruptedException {
    await(stm, putting(element));
  }

  @Override
  public boolean add(E element) {
    if (!offer(element)) {
      throw new IllegalStateException("The queue is full");
    }
    return true;
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return super.addAll(another(elements));
  }

  @Override
  public @Nullable E poll() {
    return Query.updating(stm, queue::poll);
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    try {
      return await(within(timeout, unit), queue::take);
    } catch (TxnTimeoutException timedOut) {
      // The time may have gone on waiting for other transactions, which does not mean "empty".
      return poll();
    }
  }

  @Override
  public E take() throws InterruptedException {
    return await(stm, queue::take);
  }

  @Override
  public E remove() {
    return orThrow(poll());
  }

  @Override
  public @Nullable E peek() {
    return Query.reading(stm, queue::peek);
  }

  @Override
  public E element() {
    return orThrow(peek());
  }

  @Override
  public void clear() {
    stm.atomic(queue::clear);
  }

  @Override
  public int drainTo(Collection<? super E> sink) {
    return drainTo(sink, Integer.MAX_VALUE);
  }

  @Override
  public int drainTo(Collection<? super E> sink, int limit) {
    another(sink);
    List<E> drained = stm.compute(tx -> {
      List<E> taken = new ArrayList<>();
      while (taken.size() < limit && !queue.isEmpty(tx)) {
        taken.add(queue.take(tx));
      }
      return taken;
    });
    // Outside the block, since an attempt that ran again would add its elements twice.
    drained.forEach(sink::add);
    return drained.size();
  }

  private Computation<Boolean, RuntimeException> putting(E element) {
    return tx -> {
      queue.put(tx, element);
      return true;
    };
  }

  private Atomic within(long timeout, TimeUnit unit) {
    return stm.withTimeout(Duration.ofNanos(Math.max(0, unit.toNanos(timeout))));
  }

  /**
   * If only the fence after the commit is cut short, the step has happened and must be reported.
   */
  private static <T> T await(Atomic atomic, Computation<T, RuntimeException> step)
      throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    AtomicReference<T> result = new AtomicReference<>();
    try {
      atomic.atomic(tx -> result.setPlain(step.compute(tx)));
    } catch (TxnInterruptedException interrupted) {
      if (!interrupted.committed()) {
        Thread.interrupted();
        throw new InterruptedException(interrupted.getMessage());
      }
    } catch (TxnTimeoutException timedOut) {
      if (!timedOut.committed()) {
        throw timedOut;
      }
    }
    return requireNonNull(result.getPlain());
  }

  private <C> C another(C collection) {
    if (requireNonNull(collection) instanceof QueueView<?> view && view.queue == queue) {
      throw new IllegalArgumentException("The other collection is this same queue");
    }
    return collection;
  }

  private E orThrow(@Nullable E head) {
    if (head == null) {
      throw new NoSuchElementException("The queue is empty");
    }
    return head;
  }
}
