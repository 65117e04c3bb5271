package dev.opaline;

import dev.opaline.memory.AtomicWithOptions;
import java.time.Duration;
import kotlin.internal.LowPriorityInOverloadResolution;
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
 * one, and its failure undoes only its own writes and commit hooks.
 *
 * <p>No transaction starves. After at most eight attempts in a row lose, the next cannot.
 *
 * <p>Whatever a thread did before a transaction wrote a ref happens before whatever follows another
 * transaction's read of that value.
 */
public sealed interface Atomic permits Stm, AtomicWithOptions {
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
  @LowPriorityInOverloadResolution
  <X extends Exception> void atomic(Block<X> block) throws X;

  /** Runs a block as one transaction, and returns the result of the attempt that committed. */
  @LowPriorityInOverloadResolution
  <T extends @Nullable Object, X extends Exception> T compute(Computation<T, X> block) throws X;

  /**
   * Runs a block that only reads, which costs less than {@link #compute}. A write, in it or in a
   * block nested in it, throws {@link IllegalStateException}. If the block loses to a writer, it
   * runs again as a {@link #snapshot}.
   */
  @LowPriorityInOverloadResolution
  <T extends @Nullable Object, X extends Exception> T read(Computation<T, X> block) throws X;

  /**
   * Runs a block that only reads, on the state of one moment since this call. It runs once, unless
   * it {@linkplain Txn#retry retries}. On TL2 and the adaptive engine no writer waits for it,
   * however long it lasts: each ref that is overwritten meanwhile leaves it the old value. Nested
   * in another block, it is a {@link #read}.
   *
   * <pre>{@code
   * long total = stm.snapshot(tx -> accounts.stream().mapToLong(a -> a.get(tx)).sum());
   * }</pre>
   */
  @LowPriorityInOverloadResolution
  <T extends @Nullable Object, X extends Exception> T snapshot(Computation<T, X> block) throws X;

  /**
   * Returns a copy of this whose transactions have a name in {@linkplain Statistics#hotSpots
   * reports}, Flight Recorder events and recordings. A nested block goes by the outermost one's.
   */
  Atomic named(String name);

  /**
   * Returns a copy of this whose transactions go on waiting when their thread is interrupted. The
   * thread's flag stays set. It is for cleaning up, as in a {@code finally}. A nested block does as
   * the outermost one does.
   */
  Atomic uninterruptibly();

  /**
   * Returns a copy of this whose transactions give up with {@link TxnTimeoutException} rather than
   * wait for longer, in {@link Txn#retry} or for other transactions. The time runs from the first
   * wait and covers all attempts. A nested block that times out throws to the block around it.
   *
   * @throws IllegalArgumentException if the timeout is negative
   */
  Atomic withTimeout(Duration timeout);

  /**
   * Returns a copy of this whose blocks run exactly once, so that they can do I/O. An exception
   * still undoes their writes. Transactions that conflict with such a block wait for it.
   *
   * <p>Nested in an ordinary block, it first makes that one start again as irrevocable. Once it has
   * begun, its transaction cannot sleep in {@link Txn#retry}.
   */
  Atomic irrevocable();

  /**
   * Returns a copy of this whose blocks use no refs but these, in place of any declared before. Any
   * other use, or one beyond a bound, throws {@link IllegalStateException} on every engine. SVA
   * needs declarations to run transactions side by side.
   *
   * <pre>{@code
   * stm.accessing(Access.of(counter, 2)).atomic(tx -> counter.set(tx, counter.get(tx) + 1));
   * }</pre>
   *
   * @throws IllegalArgumentException if a ref belongs to another {@link Stm}
   */
  Atomic accessing(Access access);
}
