package dev.opaline.collections;

import static java.util.Objects.requireNonNull;

import dev.opaline.Atomic;
import dev.opaline.Txn;
import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import dev.opaline.collections.Store.Item;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A queue as a {@link BlockingQueue}. */
class QueueView<E> extends CollectionView<Item<E>, E> implements BlockingQueue<E> {
  /**
   * How long a timed call waits at least for its turn, if the queue seems ready for it. Otherwise
   * {@code poll(0, SECONDS)} would call a queue empty because another thread was in a block.
   */
  private static final Duration GRACE = Duration.ofMillis(100);

  private final TxnBlockingQueue<E> queue;
  private final Atomic waitingCalls;

  QueueView(TxnBlockingQueue<E> queue) {
    super(queue.home);
    this.queue = queue;
    waitingCalls = queue.home.forWaitingCalls();
  }

  @Override
  final List<Item<E>> members(Txn tx) {
    return queue.store.first(new Reader(tx), Integer.MAX_VALUE);
  }

  @Override
  final E elementOf(Item<E> member) {
    return member.element;
  }

  @Override
  final void discard(Txn tx, List<Item<E>> members) {
    queue.discard(tx, members);
  }

  @Override
  public int size() {
    return calls.read(queue::size);
  }

  @Override
  public boolean isEmpty() {
    return calls.read(queue::isEmpty);
  }

  @Override
  public int remainingCapacity() {
    return calls.read(queue::remainingCapacity);
  }

  @Override
  public boolean offer(E element) {
    return calls.compute(tx -> queue.offer(tx, element));
  }

  @Override
  public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return offerWithin(timeout, unit, tx -> queue.offer(tx, element));
  }

  @Override
  public void put(E element) throws InterruptedException {
    await(tx -> queue.offer(tx, element) ? element : null);
  }

  @Override
  public boolean add(E element) {
    requireAdded(offer(element));
    return true;
  }

  @Override
  public boolean addAll(Collection<? extends E> elements) {
    return super.addAll(another(elements));
  }

  @Override
  public @Nullable E poll() {
    return Query.updating(calls, queue::poll);
  }

  @Override
  public @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
    return within(timeout, unit, queue::poll, queue::seemsEmpty);
  }

  @Override
  public E take() throws InterruptedException {
    return await(queue::poll);
  }

  @Override
  public E remove() {
    return orThrow(poll());
  }

  @Override
  public @Nullable E peek() {
    return Query.reading(calls, queue::peek);
  }

  @Override
  public E element() {
    return orThrow(peek());
  }

  @Override
  public void clear() {
    calls.atomic(queue::clear);
  }

  @Override
  public int drainTo(Collection<? super E> sink) {
    return drainTo(sink, Integer.MAX_VALUE);
  }

  /** An element leaves only once the sink has it, so the block must not run again, or roll back. */
  @Override
  public int drainTo(Collection<? super E> sink, int limit) {
    another(sink);
    if (isEmpty()) {
      return 0;
    }
    AtomicReference<@Nullable RuntimeException> refusal = new AtomicReference<>();
    int drained = (isInBlock() ? calls : calls.irrevocable()).compute(tx -> {
      int moved = 0;
      for (; moved < limit && !queue.isEmpty(tx); moved++) {
        try {
          sink.add(queue.peek(tx));
        } catch (RuntimeException refused) {
          refusal.setPlain(refused);
          break;
        }
        queue.poll(tx);
      }
      return moved;
    });
    RuntimeException refused = refusal.getPlain();
    if (refused != null) {
      throw refused;
    }
    return drained;
  }

  /** Waits until a step gives something. */
  final <T> T await(Query<T> step) throws InterruptedException {
    return await(waitingCalls, step);
  }

  final boolean offerWithin(long timeout, TimeUnit unit, Predicate<Txn> offer)
      throws InterruptedException {
    return within(timeout, unit, tx -> offer.test(tx) ? this : null, queue::seemsFull) != null;
  }

  /** Waits until a step gives something, or gives null when the time is up or the queue closed. */
  final <T> @Nullable T within(
      long timeout, TimeUnit unit, Query<T> step, BooleanSupplier seemsFutile)
      throws InterruptedException {
    Duration time = Duration.ofNanos(Math.max(0, unit.toNanos(timeout)));
    try {
      return await(waitingCalls.withTimeout(time), step);
    } catch (QueueClosedException closed) {
      return null;
    } catch (TxnTimeoutException timedOut) {
      if (time.compareTo(GRACE) >= 0 || seemsFutile.getAsBoolean()) {
        return null;
      }
    }
    try {
      return deliver(waitingCalls.withTimeout(GRACE.minus(time)), step);
    } catch (TxnTimeoutException timedOut) {
      return null;
    }
  }

  private <T> T await(Atomic atomic, Query<T> step) throws InterruptedException {
    return requireNonNull(deliver(atomic, tx -> {
      T result = step.compute(tx);
      return result != null ? result : queue.<T>retryUnlessClosed(tx);
    }));
  }

  /**
   * If only the fence after the commit is cut short, the step has happened and must be reported.
   */
  private static <T> @Nullable T deliver(Atomic atomic, Query<T> step) throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    AtomicReference<@Nullable T> result = new AtomicReference<>();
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
    return result.getPlain();
  }

  final void requireAdded(boolean added) {
    if (!added) {
      throw calls.read(queue::isClosed)
          ? new QueueClosedException(queue.home.name)
          : new IllegalStateException("The queue is full");
    }
  }

  final E orThrow(@Nullable E head) {
    if (head == null) {
      throw new NoSuchElementException("The queue is empty");
    }
    return head;
  }

  private <C> C another(C collection) {
    if (requireNonNull(collection) instanceof QueueView<?> view && view.queue == queue) {
      throw new IllegalArgumentException("The other collection is this same queue");
    }
    return collection;
  }
}
