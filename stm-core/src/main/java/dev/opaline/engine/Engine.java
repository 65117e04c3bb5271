package dev.opaline.engine;

import java.util.concurrent.CompletableFuture;

/** The state that a concurrency-control algorithm shares between the threads of one memory. */
public interface Engine {
  /** The name that recordings give to the engine. */
  String name();

  /** Whether an attempt can see the writes of one that has not committed. */
  default boolean releasesEarly() {
    return false;
  }

  /** Makes the calling thread's attempt, which it will use again and again. */
  Attempt newAttempt(Memory memory);

  /** Whether a transaction of one operation would now do better to declare its cell. */
  default boolean prefersDeclarations() {
    return false;
  }

  /**
   * Waits for the attempts that are active now.
   *
   * @return false if the time ran out first
   */
  boolean fence(long timeoutNanos) throws InterruptedException;

  /** Returns a future that completes when the attempts that are active now have ended. */
  CompletableFuture<Void> fenceAsync();
}
