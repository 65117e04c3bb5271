package dev.opaline;

import dev.opaline.runtime.Handle;
import java.time.Duration;
import kotlin.internal.LowPriorityInOverloadResolution;
import org.jspecify.annotations.Nullable;

/**
 * The running transaction, which a block passes to the refs that it uses. It is valid only inside
 * that block and on its thread; any other use throws {@link IllegalStateException}.
 */
@SuppressWarnings("overloads") // Where both forms of orElse fit, the first is the more specific.
public sealed interface Txn permits Handle {
  /**
   * Rolls the transaction back, sleeps until another one changes a ref that it has read, and runs
   * it again. The sleep uses no processor and holds up no fence. Those who sleep on one ref are
   * woken one by one, in the order they came, for as long as it differs from what they saw.
   *
   * <pre>{@code
   * stm.atomic(tx -> {
   *   if (balance.get(tx) < 10) {
   *     tx.retry();
   *   }
   *   balance.set(tx, balance.get(tx) - 10);
   * });
   * }</pre>
   *
   * <p>The transaction's caller gets {@link TxnInterruptedException} or {@link TxnTimeoutException}
   * if the sleep is cut short, and {@link IllegalStateException} if the transaction has read
   * nothing or is irrevocable.
   *
   * @return never; the type lets a call stand where a value is needed
   */
  @SuppressWarnings("TypeParameterUnusedInFormals") // No value is ever returned.
  @LowPriorityInOverloadResolution
  <T extends @Nullable Object> T retry();

  /** {@linkplain #retry Retries} unless a condition holds. */
  void check(boolean condition);

  /**
   * {@linkplain #retry Retries}, unless this transaction has slept for so long in all. Then it
   * returns, as it does at once if the time is zero or less. The time runs from the first sleep,
   * and does not stop while the block runs again.
   *
   * <pre>{@code
   * if (reply.get(tx) == null) {
   *   tx.retryFor(Duration.ofSeconds(1));
   *   return "no answer";
   * }
   * }</pre>
   */
  void retryFor(Duration time);

  /**
   * Runs {@code first} as a nested block. If it {@linkplain #retry retries}, undoes it and runs
   * {@code second} instead. If that retries too, so does this call, and a write to anything that
   * either one read ends the sleep.
   *
   * <pre>{@code
   * Job job = tx.orElse(t -> urgent.take(t), t -> routine.take(t));
   * }</pre>
   */
  @LowPriorityInOverloadResolution
  <T extends @Nullable Object, X extends Exception> T orElse(
      Computation<T, X> first, Computation<T, X> second) throws X;

  /**
   * The same for branches with no result. Write their bodies in braces, which is how the compiler
   * tells the two methods apart.
   */
  @LowPriorityInOverloadResolution
  <X extends Exception> void orElse(Block<X> first, Block<X> second) throws X;

  /**
   * Runs a hook once if this attempt commits, unless a nested block that added it has failed.
   *
   * <p>Hooks run in the order they were added, on this thread and outside the transaction, so they
   * may start new ones. What one throws goes to the thread's uncaught-exception handler and changes
   * nothing else.
   */
  void afterCommit(Runnable hook);

  /**
   * Runs a hook once if this attempt ends without committing, whether or not another follows. It
   * runs as those of {@link #afterCommit} do. A nested block that fails does not end the attempt.
   */
  void afterAbort(Runnable hook);

  /**
   * Commits an outside resource jointly with this transaction. The action runs once, after the
   * outermost block has returned and when nothing else can stop the commit. If it throws, the
   * transaction rolls back and its caller gets the exception. Transactions that conflict with this
   * one wait for the action, as all do while the engine runs one block at a time. The action may
   * not use refs or start blocks. It is dropped if a nested block that gave it fails.
   *
   * <pre>{@code
   * stm.atomic(tx -> {
   *   seats.add(tx, -1);
   *   tx.commitWith(() -> connection.commit());
   * });
   * }</pre>
   *
   * @throws X not from here but from the outermost block's call, if the action throws it
   * @throws IllegalStateException if the transaction has an action already
   */
  @LowPriorityInOverloadResolution
  <X extends Exception> void commitWith(Action<X> action) throws X;

  /**
   * Says that the transaction has made its last use of a ref, or of each element of an array. A
   * later use throws {@link IllegalStateException}. SVA hands a {@linkplain Atomic#accessing
   * declared} ref on to the next transaction; isolation is the same on every engine.
   */
  void release(Shared refs);
}
