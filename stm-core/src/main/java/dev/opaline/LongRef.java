package dev.opaline;

import dev.opaline.engine.LongCell;

/** A transactional variable that holds a {@code long}, unboxed. It is used as a {@link Ref} is. */
public sealed interface LongRef extends Shared permits LongCell {
  /** Returns the value as the transaction sees it. */
  long get(Txn tx);

  /** Sets the value, for others to see when the transaction commits. */
  void set(Txn tx, long value);

  /** Returns the value, atomically. */
  long get();

  /** Sets the value, atomically. */
  void set(long value);

  /** Sets the value if it equals {@code expected}, atomically, and tells whether it did. */
  boolean compareAndSet(long expected, long value);

  /** Reads as from an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  long getPlain();

  /** Writes as to an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  void setPlain(long value);
}
