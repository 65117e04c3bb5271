package dev.opaline.collections;

import dev.opaline.collections.Store.Item;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A deque as a {@link BlockingDeque}. */
final class DequeView<E> extends QueueView<E> implements BlockingDeque<E> {
  private final TxnDeque<E> deque;

  DequeView(TxnDeque<E> deque) {
    super(deque);
    this.deque = deque;
  }

  @Override
  public void addFirst(E element) {
    requireAdded(offerFirst(element));
  }

  @Override
  public void addLast(E element) {
    add(element);
  }

  @Override
  public void push(E element) {
    addFirst(element);
  }

  @Override
  public boolean offerFirst(E element) {
    return calls.compute(tx -> deque.offerFirst(tx, element));
  }

  @Override
  public boolean offerFirst(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return offerWithin(timeout, unit, tx -> deque.offerFirst(tx, element));
  }

  @Override
  public boolean offerLast(E element) {
    return offer(element);
  }

  @Override
  public boolean offerLast(E element, long timeout, TimeUnit unit) throws InterruptedException {
    return offer(element, timeout, unit);
  }

  @Override
  public void putFirst(E element) throws InterruptedException {
    await(tx -> deque.offerFirst(tx, element) ? element : null);
  }

  @Override
  public void putLast(E element) throws InterruptedException {
    put(element);
  }

  @Override
  public E removeFirst() {
    return remove();
  }

  @Override
  public E removeLast() {
    return orThrow(pollLast());
  }

  @Override
  public E pop() {
    return remove();
  }

  @Override
  public @Nullable E pollFirst() {
    return poll();
  }

  @Override
  public @Nullable E pollFirst(long timeout, TimeUnit unit) throws InterruptedException {
    return poll(timeout, unit);
  }

  @Override
  public @Nullable E pollLast() {
    return Query.updating(calls, deque::pollLast);
  }

  @Override
  public @Nullable E pollLast(long timeout, TimeUnit unit) throws InterruptedException {
    return within(timeout, unit, deque::pollLast, deque::seemsEmpty);
  }

  @Override
  public E takeFirst() throws InterruptedException {
    return take();
  }

  @Override
  public E takeLast() throws InterruptedException {
    return await(deque::pollLast);
  }

  @Override
  public E getFirst() {
    return element();
  }

  @Override
  public E getLast() {
    return orThrow(peekLast());
  }

  @Override
  public @Nullable E peekFirst() {
    return peek();
  }

  @Override
  public @Nullable E peekLast() {
    return Query.reading(calls, deque::peekLast);
  }

  @Override
  public boolean removeFirstOccurrence(Object element) {
    return remove(element);
  }

  @Override
  public boolean removeLastOccurrence(Object element) {
    return calls.compute(tx -> removeOne(descendingIterator(), element));
  }

  @Override
  public Iterator<E> descendingIterator() {
    List<Item<E>> items = calls.read(this::members);
    Collections.reverse(items);
    return iteratorOver(items.iterator());
  }

  private boolean removeOne(Iterator<E> elements, Object element) {
    while (elements.hasNext()) {
      if (elements.next().equals(element)) {
        elements.remove();
        return true;
      }
    }
    return false;
  }
}
