package dev.opaline;

import org.jspecify.annotations.Nullable;

/**
 * The body of a transaction that has a result. It may run more than once, so it should change
 * nothing but refs.
 *
 * @param <T> the result
 * @param <X> the checked exception that it may throw
 */
@FunctionalInterface
public interface Computation<T extends @Nullable Object, X extends Exception> extends Block<X> {
  /** Runs one attempt. */
  T compute(Txn tx) throws X;

  /** Runs one attempt and drops its result. */
  @Override
  default void run(Txn tx) throws X {
    compute(tx);
  }
}
