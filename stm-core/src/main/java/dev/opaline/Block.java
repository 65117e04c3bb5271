package dev.opaline;

/**
 * The body of a transaction that has no result. It may run more than once, so it should change
 * nothing but refs.
 *
 * @param <X> the checked exception that it may throw
 */
@FunctionalInterface
public interface Block<X extends Exception> {
  /** Runs one attempt. */
  void run(Txn tx) throws X;
}
