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

  @SuppressWarnings("FutureReturnValueIgnored") // Cancelling cannot fail.
  public static CompletableFuture<Void> begin(Runner runner) {
    requireOutsideBlocks(runner);
    runner.counters().fences.increment();
    Domain domain = runner.domain;
    if (domain.observer == null) {
      return Polling.toFuture(domain.engine.beginGracePeriod());
    }
    ThreadObserver observer = domain.observer.forAsyncFence();
    observer.fenceBegin();
    CompletableFuture<Void> over = Polling.toFuture(domain.engine.beginGracePeriod());
    // The caller gets a copy, which completes after the report. To cancel it is to give up.
    CompletableFuture<Void> copy =
        over.whenComplete((none, failure) -> observer.fenceEnd(failure == null)).copy();
    copy.whenComplete((none, failure) -> over.cancel(false));
    return copy;
  }

  private static void requireOutsideBlocks(Runner runner) {
    runner.repair();
    if (runner.isInBlock()) {
      throw Misuse.fenceInBlock();
    }
  }
}
