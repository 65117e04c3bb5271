package dev.opaline.runtime;

import dev.opaline.monitor.Reporter;
import dev.opaline.observer.ThreadObserver;
import dev.opaline.wait.Deadline;
import dev.opaline.wait.Polling;
import java.util.concurrent.CompletableFuture;

/** Waits out an engine's grace periods, and counts and reports them. */
public final class Fences {
  private Fences() {}

  public static void await(Runner runner) {
    requireOutsideBlocks(runner);
    await(runner, new Deadline(Deadline.NEVER, true));
  }

  static void await(Runner runner, Deadline deadline) {
    runner.counters().fences.increment();
    Reporter reporter = runner.reporter;
    if (reporter != null) {
      reporter.observer.fenceBegin();
    }
    boolean completed = false;
    try {
      Polling.await(runner.domain.engine.beginGracePeriod(), "in a fence", deadline);
      completed = true;
    } finally {
      if (reporter != null) {
        reporter.observer.fenceEnd(completed);
      }
    }
  }

  public static CompletableFuture<Void> begin(Runner runner) {
    requireOutsideBlocks(runner);
    runner.counters().fences.increment();
    Domain domain = runner.domain;
    if (domain.observer == null) {
      return Polling.toFuture(domain.engine.beginGracePeriod());
    }
    ThreadObserver observer = domain.observer.forAsyncFence();
    observer.fenceBegin();
    // The caller gets a copy, which it can cancel without keeping the end from being reported.
    return Polling.toFuture(domain.engine.beginGracePeriod())
        .thenRun(() -> observer.fenceEnd(true))
        .copy();
  }

  private static void requireOutsideBlocks(Runner runner) {
    runner.repair();
    if (runner.isInBlock()) {
      throw Misuse.fenceInBlock();
    }
  }
}
