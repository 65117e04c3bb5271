package dev.opaline.collections;

import java.util.Comparator;
import java.util.Spliterator;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Does not split inside a block. The parts would go to other threads, whose calls on views would be
 * transactions of their own.
 */
record ViewSpliterator<E>(
    Spliterator<E> elements, @Nullable Comparator<? super E> order, BooleanSupplier isInBlock)
    implements Spliterator<E> {
  @Override
  public @Nullable Spliterator<E> trySplit() {
    Spliterator<E> part = isInBlock.getAsBoolean() ? null : elements.trySplit();
    return part == null ? null : new ViewSpliterator<>(part, order, isInBlock);
  }

  @Override
  public boolean tryAdvance(Consumer<? super E> action) {
    return elements.tryAdvance(action);
  }

  @Override
  public void forEachRemaining(Consumer<? super E> action) {
    elements.forEachRemaining(action);
  }

  @Override
  public long estimateSize() {
    return elements.estimateSize();
  }

  @Override
  public int characteristics() {
    return elements.characteristics();
  }

  @Override
  public @Nullable Comparator<? super E> getComparator() {
    if (!hasCharacteristics(SORTED)) {
      throw new IllegalStateException("The elements are not sorted");
    }
    return order;
  }
}
