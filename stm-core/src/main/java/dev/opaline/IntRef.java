package dev.opaline;

import dev.opaline.engine.IntCell;

/** A transactional variable that holds an {@code int}, unboxed. It is used as a {@link Ref} is. */
public sealed interface IntRef extends Shared permits IntCell {
  /** Returns the value as the transaction sees it. */
  int get(Txn tx);

  /** Sets the value, for others to see when the transaction commits. */
  void set(Txn tx, int value);

  /** Returns the value, atomically. */
  int get();

  /** Sets the value, atomically. */
  void set(int value);

  /** Sets the value if it equals {@code expected}, atomically, and tells whether it did. */
  boolean compareAndSet(int expected, int value);

  /** Reads as from an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  int getPlain();

  /** Writes as to an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  void setPlain(int value);
}
