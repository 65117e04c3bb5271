package dev.opaline.engine;

import dev.opaline.TxnInterruptedException;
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
      Caller<B, T, X> caller, B block, boolean readOnly) throws X {
    if (inBlock) {
      return runNested(caller, block, readOnly);
    }
    return memory.fencesAfterEveryTransaction
        ? runAndFence(caller, block, readOnly)
        : runUntilCommitted(caller, block, readOnly);
  }

  private <B, T extends @Nullable Object, X extends Exception> T runUntilCommitted(
      Caller<B, T, X> caller, B block, boolean readOnly) throws X {
    for (int failures = 0; ; failures++) {
      try {
        inBlock = true;
        T result = caller.call(block, attempt.begin(readOnly, failures));
        if (attempt.commit()) {
          return result;
        }
      } catch (Throwable thrown) {
        // Whatever comes out of a doomed attempt may be no more than its reaction to the signal.
        if (!attempt.isDoomed()) {
          throw thrown;
        }
      } finally {
        inBlock = false;
        attempt.end();
      }
    }
  }

  private <B, T extends @Nullable Object, X extends Exception> T runNested(
      Caller<B, T, X> caller, B block, boolean readOnly) throws X {
    boolean outerReadOnly = attempt.readOnly;
    long writesReported = attempt.writesReported();
    int savepoint = attempt.writes.savepoint();
    try {
      attempt.readOnly = outerReadOnly || readOnly;
      T result = caller.call(block, attempt.handle());
      attempt.writes.keep(savepoint);
      return result;
    } catch (Throwable thrown) {
      attempt.writes.rollBack(savepoint);
      attempt.reportUndo(writesReported);
      throw thrown;
    } finally {
      attempt.readOnly = outerReadOnly;
    }
  }

  <B, T extends @Nullable Object, X extends Exception> T runAndFence(
      Caller<B, T, X> caller, B block, boolean readOnly) throws X {
    requireOutsideBlock();
    T result;
    try {
      result = runUntilCommitted(caller, block, readOnly);
    } catch (Throwable thrown) {
      if (memory.fencesAfterEveryTransaction) {
        fenceAfter(thrown);
      }
      throw thrown;
    }
    fence(true);
    return result;
  }

  /** The block's own exception is the one that must reach the caller. */
  private void fenceAfter(Throwable thrown) {
    try {
      fence(false);
    } catch (TxnInterruptedException cutShort) {
      thrown.addSuppressed(cutShort);
    }
  }

  void fence(boolean afterCommit) {
    requireOutsideBlock();
    ThreadObserver observer = attempt.observer;
    if (observer != null) {
      observer.fenceBegin();
    }
    boolean completed = false;
    try {
      completed = memory.engine.fence(Long.MAX_VALUE);
    } catch (InterruptedException e) {
      throw interrupted("in a fence", afterCommit);
    } finally {
      if (observer != null) {
        observer.fenceEnd(completed);
      }
    }
  }

  CompletableFuture<Void> fenceAsync() {
    requireOutsideBlock();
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

  /** Sets the interrupt flag again, and returns the exception for the caller to throw. */
  static TxnInterruptedException interrupted(String waiting, boolean committed) {
    Thread.currentThread().interrupt();
    String message = "Interrupted while waiting " + waiting + ".";
    return new TxnInterruptedException(
        committed ? message + " The transaction before it has committed." : message, committed);
  }
}
