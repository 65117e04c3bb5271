package dev.opaline.wait;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/**
 * Waits for what nobody announces, such as the end of a transaction. Announcing it would put a
 * store-load fence into every transaction, for the sake of the few that someone waits long for.
 * Each pause is about a quarter of the time waited so far, which bounds both the added delay and
 * the number of looks.
 */
public final class Polling {
  private static final int SPINS = 256;
  private static final long FIRST_PAUSE_NANOS = 10_000;
  private static final int ROUNDS_TO_DOUBLE = 3;
  private static final int MAX_DOUBLINGS = 10;

  private Polling() {}

  /** Spins briefly, and then parks, until a condition holds or the deadline throws. */
  public static void await(BooleanSupplier condition, String what, Deadline deadline) {
    if (!spin(condition)) {
      deadline.await(what, round -> condition.getAsBoolean() ? Deadline.Poll.DONE : pause(round));
    }
  }

  /** Waits until a condition holds or a short time has passed, and heeds no interrupt. */
  public static void awaitAtMost(long nanos, BooleanSupplier condition) {
    if (spin(condition)) {
      return;
    }
    long start = System.nanoTime();
    for (int round = 0; !condition.getAsBoolean() && System.nanoTime() - start < nanos; round++) {
      Deadline.nap(pause(round));
    }
  }

  private static boolean spin(BooleanSupplier condition) {
    for (int spin = 0; spin < SPINS; spin++) {
      if (condition.getAsBoolean()) {
        return true;
      }
      Thread.onSpinWait();
    }
    return false;
  }

  /** Returns a future that completes when a condition holds. No thread is tied up meanwhile. */
  public static CompletableFuture<Void> toFuture(BooleanSupplier condition) {
    if (condition.getAsBoolean()) {
      return CompletableFuture.allOf();
    }
    CompletableFuture<Void> done = new CompletableFuture<>();
    pollLater(condition, done, 0);
    return done;
  }

  private static void pollLater(
      BooleanSupplier condition, CompletableFuture<Void> done, int round) {
    later(pause(round), () -> {
      if (condition.getAsBoolean()) {
        // The timer's thread must not run the user's callbacks.
        done.defaultExecutor().execute(() -> done.complete(null));
      } else if (!done.isDone()) {
        pollLater(condition, done, round + 1);
      }
    });
  }

  /** The nanoseconds to park for after so many looks, from 10 microseconds to 10 milliseconds. */
  public static long pause(int round) {
    return FIRST_PAUSE_NANOS
        << Math.min(Integer.divideUnsigned(round, ROUNDS_TO_DOUBLE), MAX_DOUBLINGS);
  }

  /** Runs a short task on the JDK's one timer thread. */
  static void later(long nanos, Runnable task) {
    CompletableFuture.delayedExecutor(nanos, NANOSECONDS, Runnable::run).execute(task);
  }
}
