package dev.opaline;

import dev.opaline.ref.LongCell;
import java.util.function.LongUnaryOperator;

/** A transactional variable that holds a {@code long}, unboxed. It is used as a {@link Ref} is. */
public sealed interface LongRef extends Shared permits LongCell {
  /** Returns the value as the transaction sees it. */
  long get(Txn tx);

  /** Sets the value, for others to see when the transaction commits. */
  void set(Txn tx, long value);

  /** Applies a function to the value, and returns the new one. This is a get and a set. */
  default long update(Txn tx, LongUnaryOperator function) {
    long next = function.applyAsLong(get(tx));
    set(tx, next);
    return next;
  }

  /** Sets the value, and returns the old one. This is a get and a set. */
  default long getAndSet(Txn tx, long value) {
    long old = get(tx);
    set(tx, value);
    return old;
  }

  /**
   * Adds to the value without reading it. Transactions that only add to a ref do not conflict over
   * it.
   */
  void add(Txn tx, long amount);

  /** Returns the value, atomically. */
  long get();

  /** Sets the value, atomically. */
  void set(long value);

  /** Applies a function, which may run more than once, atomically, and returns the new value. */
  long update(LongUnaryOperator function);

  /** Sets the value and returns the old one, atomically. */
  long getAndSet(long value);

  /** Adds to the value, atomically. */
  void add(long amount);

  /** Sets the value if it equals {@code expected}, atomically, and tells whether it did. */
  boolean compareAndSet(long expected, long value);

  /** Reads as from an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  long getPlain();

  /** Writes as to an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  void setPlain(long value);
}
