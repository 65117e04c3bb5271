package dev.opaline;

import dev.opaline.memory.Memory;
import java.util.concurrent.CompletableFuture;
import kotlin.internal.LowPriorityInOverloadResolution;
import org.jspecify.annotations.Nullable;

/**
 * A transactional memory: it makes refs, and runs transactions over them. An application usually
 * has one, because a transaction cannot span two. It is safe to share and needs no closing.
 *
 * <pre>{@code
 * Stm stm = Adaptive.create();
 * LongRef balance = stm.longRef(100);
 * stm.atomic(tx -> balance.set(tx, balance.get(tx) - 10));
 * }</pre>
 *
 * <p>Refs can be made at any time, inside a block too. A name, where one is given, appears in error
 * messages, reports, recordings and Flight Recorder events, and has no other effect.
 */
public sealed interface Stm extends Atomic permits Memory {
  /** Makes a ref to an object, or to null. */
  <T extends @Nullable Object> Ref<T> ref(T initial);

  /** Makes a named ref to an object, or to null. */
  <T extends @Nullable Object> Ref<T> ref(String name, T initial);

  /** Makes a ref to an unboxed {@code long}. */
  LongRef longRef(long initial);

  /** Makes a named ref to an unboxed {@code long}. */
  LongRef longRef(String name, long initial);

  /** Makes a ref to an unboxed {@code int}. */
  IntRef intRef(int initial);

  /** Makes a named ref to an unboxed {@code int}. */
  IntRef intRef(String name, int initial);

  /** Makes a ref to an unboxed {@code double}. */
  DoubleRef doubleRef(double initial);

  /** Makes a named ref to an unboxed {@code double}. */
  DoubleRef doubleRef(String name, double initial);

  /** Makes an array whose elements all start as {@code initial}. */
  <T extends @Nullable Object> RefArray<T> refArray(int length, T initial);

  /** Makes a named array whose elements all start as {@code initial}. */
  <T extends @Nullable Object> RefArray<T> refArray(String name, int length, T initial);

  /** Makes an array of zeros. */
  LongArray longArray(int length);

  /** Makes a named array of zeros. */
  LongArray longArray(String name, int length);

  /** Returns the counts of commits, aborts and waits so far, and where the conflicts were. */
  Statistics statistics();

  /**
   * Waits for every transaction that is active now, and for no later one. All that they did happens
   * before this method returns.
   *
   * <p>A fence belongs between the transaction that makes data private and the first plain access
   * to that data. Without it, an earlier transaction may still be reading the data or writing it
   * back. Making data shared again needs no fence.
   *
   * @throws IllegalStateException inside a block, which the fence would wait for
   * @throws TxnInterruptedException if the thread is interrupted while it waits
   */
  void fence();

  /**
   * Begins a {@link #fence} and returns at once. The future completes when the fence is over.
   *
   * @throws IllegalStateException inside a block
   */
  CompletableFuture<Void> fenceAsync();

  /**
   * Runs a block as one transaction, and then a {@link #fence}.
   *
   * <pre>{@code
   * stm.privatize(tx -> shared.set(tx, false));
   * counts.setPlain(0, 42);
   * }</pre>
   *
   * @throws IllegalStateException inside a block
   * @throws TxnInterruptedException if the thread is interrupted while it waits;
   *     {@link TxnInterruptedException#committed} tells whether the block took effect
   */
  @LowPriorityInOverloadResolution
  <X extends Exception> void privatize(Block<X> block) throws X;

  /**
   * Does what {@link #privatize} does, and returns the block's result. So that the result is not
   * lost, an interrupt does not end the fence.
   */
  @LowPriorityInOverloadResolution
  <T extends @Nullable Object, X extends Exception> T privatizeAndGet(Computation<T, X> block)
      throws X;
}
