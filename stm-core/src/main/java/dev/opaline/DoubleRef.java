package dev.opaline;

import dev.opaline.engine.DoubleCell;

/**
 * A transactional variable that holds a {@code double}, unboxed. It is used as a {@link Ref} is.
 */
public sealed interface DoubleRef extends Shared permits DoubleCell {
  /** Returns the value as the transaction sees it. */
  double get(Txn tx);

  /** Sets the value, for others to see when the transaction commits. */
  void set(Txn tx, double value);

  /** Returns the value, atomically. */
  double get();

  /** Sets the value, atomically. */
  void set(double value);

  /**
   * Sets the value if it has the bits of {@code expected}, atomically, and tells whether it did.
   */
  boolean compareAndSet(double expected, double value);

  /** Reads as from an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  double getPlain();

  /** Writes as to an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  void setPlain(double value);
}
