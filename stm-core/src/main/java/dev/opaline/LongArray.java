package dev.opaline;

import dev.opaline.engine.LongCells;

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

  /** Returns an element, atomically. */
  default long get(int index) {
    return at(index).get();
  }

  /** Sets an element, atomically. */
  default void set(int index, long value) {
    at(index).set(value);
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
