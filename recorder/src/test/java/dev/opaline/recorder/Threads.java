package dev.opaline.recorder;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Starts threads and meets them. Every wait is bounded, and every failure reaches the test. */
final class Threads {
  private static final long PATIENCE_SECONDS = 30;

  private Threads() {}

  static CompletableFuture<Void> start(Runnable action) {
    return CompletableFuture.runAsync(action, task -> {
          Thread thread = new Thread(task);
          thread.setDaemon(true);
          thread.start();
        })
        .orTimeout(PATIENCE_SECONDS, SECONDS);
  }

  /** Sets workers off together, and waits for them all. */
  static void inParallel(int workers, IntConsumer worker) {
    Phaser ready = new Phaser(workers);
    IntStream.range(0, workers)
        .mapToObj(index -> start(() -> {
          ready.arriveAndAwaitAdvance();
          worker.accept(index);
        }))
        .toList()
        .forEach(CompletableFuture::join);
  }

  /** Polls for a condition that has no latch. */
  static void until(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > SECONDS.toNanos(PATIENCE_SECONDS)) {
        throw new AssertionError("Gave up waiting until " + what);
      }
      Thread.yield();
    }
  }
}
