package dev.opaline.engine;

import dev.opaline.AbortCause;
import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import dev.opaline.observer.ThreadObserver;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Runs one thread's blocks and fences on one memory. */
final class Runner {
  private final Memory memory;
  private final Attempt attempt;
  private @Nullable OneOperation oneOperation;
  private boolean inBlock;

  Runner(Memory memory) {
    this.memory = memory;
    this.attempt = memory.engine.newAttempt(memory);
  }

  <B, T extends @Nullable Object, X extends Exception> T run(
      Caller<B, T, X> caller, B block, boolean readOnly, Terms terms) throws X {
    if (inBlock) {
      return Nesting.run(attempt, caller, block, readOnly, terms);
    }
    if (memory.fencesAfterEveryTransaction) {
      return runAndFence(caller, block, readOnly, terms);
    }
    try {
      @SuppressWarnings("ReferenceEquality") // Equal terms only take the longer way.
      Transaction transaction = terms == Terms.DEFAULT ? null : new Transaction(terms, readOnly);
      return runUntilCommitted(caller, block, readOnly, transaction);
    } finally {
      attempt.runHooks();
    }
  }

  /** Leaves the last attempt's hooks to the caller. */
  private <B, T extends @Nullable Object, X extends Exception> T runUntilCommitted(
      Caller<B, T, X> caller, B block, boolean readOnly, @Nullable Transaction transaction)
      throws X {
    try {
      while (true) {
        try {
          inBlock = true;
          T result = caller.call(block, attempt.begin(readOnly, transaction));
          if (!attempt.commit()) {
            throw Signal.INSTANCE;
          }
          return result;
        } catch (Throwable thrown) {
          // Whatever comes out of a doomed attempt may be no more than its reaction to the signal.
          AbortCause cause = attempt.reasonToRunAgain();
          if (cause == null) {
            throw thrown;
          }
          transaction = attempt.transaction();
          transaction.planAfter(attempt, cause);
        } finally {
          inBlock = false;
          attempt.end();
        }
        attempt.runHooks();
        transaction.awaitNextAttempt(attempt);
      }
    } finally {
      if (transaction != null) {
        transaction.stopSleeping();
      }
    }
  }

  /** The hooks follow the fence, so that they can use what the block has made private. */
  <B, T extends @Nullable Object, X extends Exception> T runAndFence(
      Caller<B, T, X> caller, B block, boolean readOnly, Terms terms) throws X {
    requireOutsideBlock();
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
    requireOutsideBlock();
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
    requireOutsideBlock();
    memory.counters.fences.increment();
    if (memory.observer == null) {
      return memory.engine.fenceAsync();
    }
    ThreadObserver observer = memory.observer.forAsyncFence();
    observer.fenceBegin();
    return memory.engine.fenceAsync().thenRun(() -> observer.fenceEnd(true));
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
    return inBlock;
  }

  private void requireOutsideBlock() {
    if (inBlock) {
      throw Misuse.fenceInBlock();
    }
  }
}
