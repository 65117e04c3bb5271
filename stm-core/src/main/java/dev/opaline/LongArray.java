package dev.opaline;

import dev.opaline.ref.LongCells;
import java.util.function.LongUnaryOperator;

/**
 * A fixed number of {@link LongRef}s. Transactions that use different elements do not conflict. An
 * index outside the array throws {@link IndexOutOfBoundsException}.
 */
public sealed interface LongArray extends Shared permits LongCells {
  /** Returns the number of elements. */
  int length();

  /** Returns an element as a ref of its own, without allocating. */
  LongRef at(int index);

  /** Returns an element as the transaction sees it. */
  default long get(Txn tx, int index) {
    return at(index).get(tx);
  }

  /** Sets an element, for others to see when the transaction commits. */
  default void set(Txn tx, int index, long value) {
    at(index).set(tx, value);
  }

  /** Applies a function to an element, and returns the new value. */
  default long update(Txn tx, int index, LongUnaryOperator function) {
    return at(index).update(tx, function);
  }

  /** Sets an element, and returns the old value. */
  default long getAndSet(Txn tx, int index, long value) {
    return at(index).getAndSet(tx, value);
  }

  /** Adds to an element, as {@link LongRef#add(Txn, long)} does. */
  default void add(Txn tx, int index, long amount) {
    at(index).add(tx, amount);
  }

  /** Returns an element, atomically. */
  default long get(int index) {
    return at(index).get();
  }

  /** Sets an element, atomically. */
  default void set(int index, long value) {
    at(index).set(value);
  }

  /** Applies a function to an element, atomically, and returns the new value. */
  default long update(int index, LongUnaryOperator function) {
    return at(index).update(function);
  }

  /** Sets an element, atomically, and returns the old value. */
  default long getAndSet(int index, long value) {
    return at(index).getAndSet(value);
  }

  /** Adds to an element, atomically, as {@link LongRef#add(Txn, long)} does. */
  default void add(int index, long amount) {
    at(index).add(amount);
  }

  /** Does {@link LongRef#compareAndSet} on an element. */
  default boolean compareAndSet(int index, long expected, long value) {
    return at(index).compareAndSet(expected, value);
  }

  /** Reads as from an ordinary array. Only for data that is private: see {@link Stm#fence}. */
  default long getPlain(int index) {
    return at(index).getPlain();
  }

  /** Writes as to an ordinary array. Only for data that is private: see {@link Stm#fence}. */
  default void setPlain(int index, long value) {
    at(index).setPlain(value);
  }
}
