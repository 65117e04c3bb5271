package dev.opaline;

import dev.opaline.ref.RefCell;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A transactional variable that holds an object, or null. Transactions protect which object it
 * holds and not that object's fields, so values should be immutable or made of further refs.
 *
 * <p>There are three ways to reach it. Methods that take a {@link Txn} are part of that
 * transaction. Those that do not are a transaction of one operation, or part of the block that the
 * thread is in. The plain methods bypass the engine.
 *
 * <p>{@code toString} is for a debugger. It gives the name and the value that lies in the ref now,
 * which may be one that is not committed. It never waits, and is part of no transaction.
 *
 * @param <T> the type of the value
 */
public sealed interface Ref<T extends @Nullable Object> extends Shared permits RefCell {
  /** Returns the value as the transaction sees it. */
  T get(Txn tx);

  /** Sets the value, for others to see when the transaction commits. */
  void set(Txn tx, T value);

  /** Applies a function to the value, and returns the new one. This is a get and a set. */
  default T update(Txn tx, Function<? super T, ? extends T> function) {
    T next = function.apply(get(tx));
    set(tx, next);
    return next;
  }

  /** Sets the value, and returns the old one. This is a get and a set. */
  default T getAndSet(Txn tx, T value) {
    T old = get(tx);
    set(tx, value);
    return old;
  }

  /** Returns the value, atomically. */
  T get();

  /** Sets the value, atomically. */
  void set(T value);

  /** Applies a function, which may run more than once, atomically, and returns the new value. */
  T update(Function<? super T, ? extends T> function);

  /** Sets the value and returns the old one, atomically. */
  T getAndSet(T value);

  /** Sets the value if it is {@code == expected}, atomically, and tells whether it was. */
  boolean compareAndSet(T expected, T value);

  /** Reads as from an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  T getPlain();

  /** Writes as to an ordinary field. Only for data that is private: see {@link Stm#fence}. */
  void setPlain(T value);
}
