package dev.opaline;

import org.jspecify.annotations.Nullable;

/**
 * Runs blocks as transactions. Instances are immutable and safe to share.
 *
 * <p>A transaction takes effect at one instant or not at all, and no attempt at it sees a state
 * that never existed. An attempt that conflicts with another transaction is discarded and the block
 * runs again. Anything else that the block throws undoes its writes and reaches the caller
 * unchanged.
 *
 * <p>A block started inside a block of the same {@link Stm} is nested. It commits with the outer
 * one, and its failure undoes only its own writes.
 *
 * <p>Whatever a thread did before a transaction wrote a ref happens before whatever follows another
 * transaction's read of that value.
 */
public sealed interface Atomic permits Stm {
  /**
   * Runs a block as one transaction.
   *
   * <pre>{@code
   * stm.atomic(tx -> {
   *   from.set(tx, from.get(tx) - 10);
   *   to.set(tx, to.get(tx) + 10);
   * });
   * }</pre>
   */
  <X extends Exception> void atomic(Block<X> block) throws X;

  /** Runs a block as one transaction, and returns the result of the attempt that committed. */
  <T extends @Nullable Object, X extends Exception> T compute(Computation<T, X> block) throws X;

  /**
   * Runs a block that only reads, which costs less than {@link #compute}. A write, in it or in a
   * block nested in it, throws {@link IllegalStateException}.
   */
  <T extends @Nullable Object, X extends Exception> T read(Computation<T, X> block) throws X;
}
