package dev.opaline.lock;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.Engine;
import dev.opaline.engine.Memory;
import dev.opaline.engine.Turnstile;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One fair lock. The only active transaction is that of the thread that holds it. */
public final class LockEngine implements Engine {
  /** Stands for the end of a turn that no fence has asked about. It is never completed. */
  private static final CompletableFuture<Void> UNWATCHED = new CompletableFuture<>();

  private final Turnstile lock = new Turnstile();

  /** The end of the current turn, or null between turns. */
  private final AtomicReference<@Nullable CompletableFuture<Void>> turnEnd =
      new AtomicReference<>();

  /** The number of observed transactions that have written. Guarded by the lock. */
  long version;

  @Override
  public String name() {
    return "lock";
  }

  @Override
  public Attempt newAttempt(Memory memory) {
    return new LockAttempt(memory, this);
  }

  void beginTurn(Attempt attempt) {
    lock.enter(attempt);
    turnEnd.set(UNWATCHED);
  }

  void endTurn() {
    if (!lock.isHeld()) {
      return;
    }
    CompletableFuture<Void> end = turnEnd.getAndSet(null);
    lock.leave();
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
