package dev.opaline;

import dev.opaline.ref.IntCell;
import java.util.function.IntUnaryOperator;

/** A transactional variable that holds an {@code int}, unboxed. It is used as a {@link Ref} is. */
public sealed interface IntRef extends Shared permits IntCell {
  /** Returns the value as the transaction sees it. */
  int get(Txn tx);

  /** Sets the value, for others to see when the transaction commits. */
  void set(Txn tx, int value);

  /** Applies a function to the value, and returns the new one. This is a get and a set. */
  default int update(Txn tx, IntUnaryOperator function) {
    int next = function.applyAsInt(get(tx));
    set(tx, next);
    return next;
  }

  /** Sets the value, and returns the old one. This is a get and a set. */
  default int getAndSet(Txn tx, int value) {
    int old = get(tx);
    set(tx, value);
    return old;
  }

  /**
   * Adds to the value without reading it. Transactions that only add to a ref do not conflict over
   * it.
   */
  void add(Txn tx, int amount);

  /** Returns the value, atomically. */
  int get();

  /** Sets the value, atomically. */
  void set(int value);

  /** Applies a function, which may run more than once, atomically, and returns the new value. */
  int update(IntUnaryOperator function);

  /** Sets the value and returns the old one, atomically. */
  int getAndSet(int value);

  /** Adds to the value, atomically. */
  void add(int amount);

  /** Sets the value if it equals {@code expected}, atomically, and tells whether it did. */
  boolean compareAndSet(int expected, int value);

  /** Reads as from an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  int getPlain();

  /** Writes as to an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  void setPlain(int value);
}
