package dev.opaline;

import dev.opaline.engine.ObjectCell;
import org.jspecify.annotations.Nullable;

/**
 * A transactional variable that holds an object, or null. Transactions protect which object it
 * holds and not that object's fields, so values should be immutable or made of further refs.
 *
 * <p>There are three ways to reach it. Methods that take a {@link Txn} are part of that
 * transaction. Those that do not are a transaction of one operation, or part of the block that the
 * thread is in. The plain methods bypass the engine.
 *
 * @param <T> the type of the value
 */
public sealed interface Ref<T extends @Nullable Object> extends Shared permits ObjectCell {
  /** Returns the value as the transaction sees it. */
  T get(Txn tx);

  /** Sets the value, for others to see when the transaction commits. */
  void set(Txn tx, T value);

  /** Returns the value, atomically. */
  T get();

  /** Sets the value, atomically. */
  void set(T value);

  /** Sets the value if it is {@code == expected}, atomically, and tells whether it was. */
  boolean compareAndSet(T expected, T value);

  /** Reads as from an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  T getPlain();

  /** Writes as to an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  void setPlain(T value);
}
