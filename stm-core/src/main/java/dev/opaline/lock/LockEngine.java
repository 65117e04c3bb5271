package dev.opaline.lock;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.Engine;
import dev.opaline.engine.Memory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** One fair lock. The only active transaction is that of the thread that holds it. */
public final class LockEngine implements Engine {
  private static final int SPINS = 1 << 10;

  /** Stands for the end of a turn that no fence has asked about. It is never completed. */
  private static final CompletableFuture<Void> UNWATCHED = new CompletableFuture<>();

  private final ReentrantLock lock = new ReentrantLock(true);

  /** The end of the current turn, or null between turns. */
  private final AtomicReference<@Nullable CompletableFuture<Void>> turnEnd =
      new AtomicReference<>();

  /** The number of transactions that have written. Guarded by the lock. */
  long version;

  @Override
  public String name() {
    return "lock";
  }

  @Override
  public Attempt newAttempt(Memory memory) {
    return new LockAttempt(memory, this);
  }

  void beginTurn() throws InterruptedException {
    if (!spinForLock()) {
      lock.lockInterruptibly();
    }
    turnEnd.set(UNWATCHED);
  }

  /** Spares short turns a context switch each, and never overtakes a thread that has parked. */
  private boolean spinForLock() {
    for (int spin = 0; spin < SPINS; spin++) {
      if (!lock.hasQueuedThreads() && lock.tryLock()) {
        return true;
      }
      Thread.onSpinWait();
    }
    return false;
  }

  void endTurn() {
    if (!lock.isHeldByCurrentThread()) {
      return;
    }
    CompletableFuture<Void> end = turnEnd.getAndSet(null);
    lock.unlock();
    if (end != null && end != UNWATCHED) {
      end.complete(null);
    }
  }

  @Override
  public boolean fence(long timeoutNanos) throws InterruptedException {
    CompletableFuture<Void> end = watchTurn();
    try {
      if (end != null) {
        end.get(timeoutNanos, NANOSECONDS);
      }
      return true;
    } catch (TimeoutException e) {
      return false;
    } catch (ExecutionException e) {
      throw new AssertionError("A turn only ends normally", e);
    }
  }

  @Override
  public CompletableFuture<Void> fenceAsync() {
    CompletableFuture<Void> end = watchTurn();
    // The user's callbacks must not run on the thread whose transaction is ending.
    return end == null ? CompletableFuture.allOf() : end.thenRunAsync(() -> {});
  }

  private @Nullable CompletableFuture<Void> watchTurn() {
    return turnEnd.updateAndGet(end -> end == UNWATCHED ? new CompletableFuture<>() : end);
  }
}
