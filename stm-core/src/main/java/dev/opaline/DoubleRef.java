package dev.opaline;

import dev.opaline.ref.DoubleCell;
import java.util.function.DoubleUnaryOperator;

/**
 * A transactional variable that holds a {@code double}, unboxed. It is used as a {@link Ref} is.
 */
public sealed interface DoubleRef extends Shared permits DoubleCell {
  /** Returns the value as the transaction sees it. */
  double get(Txn tx);

  /** Sets the value, for others to see when the transaction commits. */
  void set(Txn tx, double value);

  /** Applies a function to the value, and returns the new one. This is a get and a set. */
  default double update(Txn tx, DoubleUnaryOperator function) {
    double next = function.applyAsDouble(get(tx));
    set(tx, next);
    return next;
  }

  /** Sets the value, and returns the old one. This is a get and a set. */
  default double getAndSet(Txn tx, double value) {
    double old = get(tx);
    set(tx, value);
    return old;
  }

  /**
   * Adds to the value without reading it. Transactions that only add to a ref do not conflict over
   * it. Rounding can make the sum depend on the order of the additions, and one block's amounts may
   * be added to each other first.
   */
  void add(Txn tx, double amount);

  /** Returns the value, atomically. */
  double get();

  /** Sets the value, atomically. */
  void set(double value);

  /** Applies a function, which may run more than once, atomically, and returns the new value. */
  double update(DoubleUnaryOperator function);

  /** Sets the value and returns the old one, atomically. */
  double getAndSet(double value);

  /** Adds to the value, atomically. */
  void add(double amount);

  /**
   * Sets the value if it has the bits of {@code expected}, atomically, and tells whether it did.
   */
  boolean compareAndSet(double expected, double value);

  /** Reads as from an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  double getPlain();

  /** Writes as to an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  void setPlain(double value);
}
