package dev.opaline;

/**
 * What commits an outside resource together with a transaction: see {@link Txn#commitWith}.
 *
 * @param <X> the checked exception that it may throw
 */
@FunctionalInterface
public interface Action<X extends Exception> {
  /** Commits the resource, or throws to roll the transaction back. */
  void run() throws X;
}
