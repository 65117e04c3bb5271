package dev.opaline.engine;

import dev.opaline.AbortCause;
import dev.opaline.Computation;
import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import dev.opaline.observer.ThreadObserver;
import java.lang.ref.WeakReference;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Runs one thread's blocks and fences on one memory.
 *
 * <p>Here and in the engines, the usual path copies some fields to locals. The compiler would load
 * them again after each volatile access, even the final ones.
 */
final class Runner {
  private static final int IN_BLOCK = 1;

  /** The memory has an observer, or fences after every transaction. */
  private static final int CEREMONIOUS = 2;

  /** An attempt has thrown and not ended. If ending it overflows the stack, the next call must. */
  private static final int UNFINISHED = 4;

  final Thread thread = Thread.currentThread();

  private final Memory memory;
  private final Attempt attempt;

  /** The thread holds this strongly. Its element is this runner while {@link #UNFINISHED}. */
  private final @Nullable Object[] anchor;

  private @Nullable OneOperation oneOperation;
  private @Nullable WeakReference<Object> canary;

  /** The flags above. The usual call finds none of them set, in one test. */
  private int state;

  /** The number of transactions that are between attempts, while their hooks run others. */
  private int paused;

  Runner(Memory memory, @Nullable Object[] anchor) {
    this.anchor = anchor;
    this.memory = memory;
    this.attempt = memory.engine.newAttempt(memory);
    this.state = memory.fencesAfterEveryTransaction || memory.observer != null ? CEREMONIOUS : 0;
  }

  /**
   * Does what {@link #run} does for a read-only block, in so little code that the compiler can
   * inline it. The block is then inlined too, and its result is not boxed.
   */
  <T extends @Nullable Object, X extends Exception> T read(Computation<T, X> block) throws X {
    if (state != 0) {
      return run(Caller.<T, X>ofComputation(), block, true, Terms.DEFAULT);
    }
    Attempt attempt = this.attempt;
    for (Transaction transaction = null; ; ) {
      state = IN_BLOCK;
      T result;
      try {
        Handle handle =
            transaction == null ? attempt.beginGlance() : Detour.beginRead(attempt, transaction);
        result = block.compute(handle);
        if (attempt.tryEndGlance(handle)) {
          state = 0;
          return result;
        }
        Detour.commitAndEnd(attempt, handle);
        state = 0;
      } catch (Throwable thrown) {
        state = UNFINISHED;
        anchor[0] = this;
        transaction = Detour.abortRead(this, thrown);
        continue;
      }
      attempt.runHooks();
      return result;
    }
  }

  Transaction abortRead(Throwable thrown) {
    try {
      return abort(thrown);
    } catch (Throwable last) {
      attempt.runHooks();
      throw last;
    }
  }

  <B, T extends @Nullable Object, X extends Exception> T run(
      Caller<B, T, X> caller, B block, boolean readOnly) throws X {
    if (state != 0) {
      return run(caller, block, readOnly, Terms.DEFAULT);
    }
    try {
      return runUntilCommitted(caller, block, readOnly, null);
    } finally {
      attempt.runHooks();
    }
  }

  <B, T extends @Nullable Object, X extends Exception> T run(
      Caller<B, T, X> caller, B block, boolean readOnly, Terms terms) throws X {
    if (isInBlock()) {
      return Nesting.run(attempt, caller, block, readOnly, terms);
    }
    if (memory.fencesAfterEveryTransaction) {
      return runAndFence(caller, block, readOnly, terms);
    }
    prepare();
    try {
      return runUntilCommitted(caller, block, readOnly, new Transaction(terms, readOnly));
    } finally {
      attempt.runHooks();
    }
  }

  /** Leaves the last attempt's hooks to the caller. */
  private <B, T extends @Nullable Object, X extends Exception> T runUntilCommitted(
      Caller<B, T, X> caller, B block, boolean readOnly, @Nullable Transaction transaction)
      throws X {
    Attempt attempt = this.attempt;
    for (Transaction next = transaction; ; ) {
      int outside = state;
      state = outside | IN_BLOCK;
      try {
        Handle handle = attempt.begin(readOnly, next);
        T result = caller.call(block, handle);
        attempt.commitAndEnd(handle);
        state = outside;
        return result;
      } catch (Throwable thrown) {
        state = outside | UNFINISHED;
        anchor[0] = this;
        next = abort(thrown);
      }
    }
  }

  /** What a block throws is unchecked or of the type that its callers all declare. */
  @SuppressWarnings("unchecked")
  private static <E extends Throwable> Error rethrow(Throwable thrown) throws E {
    throw (E) thrown;
  }

  /**
   * Ends an attempt that has thrown, and waits until another is worth making, or lets the exception
   * out. Whatever comes out of a doomed attempt may be no more than its reaction to the signal, and
   * is dropped.
   */
  private Transaction abort(Throwable thrown) {
    Transaction transaction = attempt.transaction();
    paused++;
    try {
      try {
        AbortCause cause = attempt.reasonToRunAgain();
        if (cause == null) {
          throw Runner.<RuntimeException>rethrow(thrown);
        }
        transaction.planAfter(attempt, cause);
      } finally {
        endAttempt();
      }
      attempt.runHooks();
      prepare();
      transaction.awaitNextAttempt(attempt);
      return transaction;
    } finally {
      paused--;
      transaction.stopSleeping();
    }
  }

  private void endAttempt() {
    attempt.end();
    state &= ~UNFINISHED;
    anchor[0] = null;
  }

  /** The hooks follow the fence, so that they can use what the block has made private. */
  <B, T extends @Nullable Object, X extends Exception> T runAndFence(
      Caller<B, T, X> caller, B block, boolean readOnly, Terms terms) throws X {
    prepare();
    Transaction transaction = new Transaction(terms, readOnly);
    boolean committed = false;
    try {
      T result = runUntilCommitted(caller, block, readOnly, transaction);
      committed = true;
      fence(transaction.patience(), true);
      return result;
    } catch (Throwable thrown) {
      if (!committed && memory.fencesAfterEveryTransaction) {
        fenceAfter(thrown, transaction.patience());
      }
      throw thrown;
    } finally {
      attempt.runHooks();
    }
  }

  /** The block's own exception is the one that must reach the caller. */
  private void fenceAfter(Throwable thrown, Patience patience) {
    try {
      fence(patience, false);
    } catch (TxnInterruptedException | TxnTimeoutException cutShort) {
      thrown.addSuppressed(cutShort);
    }
  }

  void fence() {
    prepare();
    fence(new Patience(Patience.FOREVER), false);
  }

  private void fence(Patience patience, boolean afterCommit) {
    memory.counters.fences.increment();
    Reporter reporter = attempt.reporter;
    if (reporter != null) {
      reporter.observer.fenceBegin();
    }
    boolean completed = false;
    try {
      patience.await("in a fence", afterCommit, memory.engine::fence);
      completed = true;
    } finally {
      if (reporter != null) {
        reporter.observer.fenceEnd(completed);
      }
    }
  }

  CompletableFuture<Void> fenceAsync() {
    prepare();
    memory.counters.fences.increment();
    if (memory.observer == null) {
      return memory.engine.fenceAsync();
    }
    ThreadObserver observer = memory.observer.forAsyncFence();
    observer.fenceBegin();
    return memory.engine.fenceAsync().thenRun(() -> observer.fenceEnd(true));
  }

  /** Whether no transaction is under way, and there has been a collection since the first call. */
  boolean isIdleAfterCollection() {
    if (canary == null) {
      canary = new WeakReference<>(new Object());
    }
    return (state & (IN_BLOCK | UNFINISHED)) == 0 && paused == 0 && canary.refersTo(null);
  }

  OneOperation oneOperation() {
    if (oneOperation == null) {
      oneOperation = new OneOperation(this);
    }
    return oneOperation;
  }

  Attempt attempt() {
    return attempt;
  }

  boolean isInBlock() {
    return (state & IN_BLOCK) != 0;
  }

  /** Makes ready for an outermost block or a fence. */
  private void prepare() {
    if ((state & UNFINISHED) != 0) {
      endAttempt();
      // Their transaction's caller has long moved on, and they must not pass to the next one.
      attempt.hooks = null;
    }
    if (isInBlock()) {
      throw Misuse.fenceInBlock();
    }
  }
}
