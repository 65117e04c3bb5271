package dev.opaline.benchmarks.suite;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Threads for a benchmark whose one operation is a whole parallel job. */
public record Gang(Executor threads) {
  public static Gang ofPlatformThreads() {
    return new Gang(task -> new Thread(task).start());
  }

  /** Needs JDK 21 or later. */
  public static Gang ofVirtualThreads() throws ReflectiveOperationException {
    return new Gang(
        (Executor) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null));
  }

  /** Runs each of so many shares on a thread of its own, and waits for them all. */
  public void run(int size, IntConsumer share) {
    start(size, share).join();
  }

  /** Likewise, but does not wait. */
  public CompletableFuture<Void> start(int size, IntConsumer share) {
    return CompletableFuture.allOf(IntStream.range(0, size)
        .mapToObj(index -> CompletableFuture.runAsync(() -> share.accept(index), threads))
        .toArray(CompletableFuture<?>[]::new));
  }
}
