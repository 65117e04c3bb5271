package dev.opaline;

import dev.opaline.ref.RefCells;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A fixed number of {@link Ref}s. Transactions that use different elements do not conflict. An
 * index outside the array throws {@link IndexOutOfBoundsException}.
 *
 * @param <T> the type of the elements
 */
public sealed interface RefArray<T extends @Nullable Object> extends Shared permits RefCells {
  /** Returns the number of elements. */
  int length();

  /** Returns an element as a ref of its own, without allocating. */
  Ref<T> at(int index);

  /** Returns an element as the transaction sees it. */
  default T get(Txn tx, int index) {
    return at(index).get(tx);
  }

  /** Sets an element, for others to see when the transaction commits. */
  default void set(Txn tx, int index, T value) {
    at(index).set(tx, value);
  }

  /** Applies a function to an element, and returns the new value. */
  default T update(Txn tx, int index, Function<? super T, ? extends T> function) {
    return at(index).update(tx, function);
  }

  /** Sets an element, and returns the old value. */
  default T getAndSet(Txn tx, int index, T value) {
    return at(index).getAndSet(tx, value);
  }

  /** Returns an element, atomically. */
  default T get(int index) {
    return at(index).get();
  }

  /** Sets an element, atomically. */
  default void set(int index, T value) {
    at(index).set(value);
  }

  /** Applies a function to an element, atomically, and returns the new value. */
  default T update(int index, Function<? super T, ? extends T> function) {
    return at(index).update(function);
  }

  /** Sets an element, atomically, and returns the old value. */
  default T getAndSet(int index, T value) {
    return at(index).getAndSet(value);
  }

  /** Does {@link Ref#compareAndSet} on an element. */
  default boolean compareAndSet(int index, T expected, T value) {
    return at(index).compareAndSet(expected, value);
  }

  /** Reads as from an ordinary array. Only for data that is private: see {@link Stm#fence}. */
  default T getPlain(int index) {
    return at(index).getPlain();
  }

  /** Writes as to an ordinary array. Only for data that is private: see {@link Stm#fence}. */
  default void setPlain(int index, T value) {
    at(index).setPlain(value);
  }
}
