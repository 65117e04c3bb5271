package dev.opaline.contract;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Starts threads and meets them. Every wait is bounded, and every failure reaches the test. Each
 * meeting is also an occasion for {@link Changes}.
 */
final class Threads {
  private static final long PATIENCE_SECONDS = 30;

  private Threads() {}

  interface Action {
    void run() throws Exception;
  }

  interface Worker {
    void run(int index) throws Exception;
  }

  /** An action that runs on a thread of its own. */
  record Task(Thread thread, FutureTask<Void> outcome) {
    /** Waits for the action to end, and fails if it did. */
    void join() {
      try {
        outcome.get(PATIENCE_SECONDS, SECONDS);
        Changes.ask();
      } catch (ExecutionException e) {
        throw new AssertionError("Another thread failed", e.getCause());
      } catch (InterruptedException | TimeoutException e) {
        AssertionError stuck = new AssertionError("Another thread is stuck here", e);
        stuck.setStackTrace(thread.getStackTrace());
        throw stuck;
      }
    }

    /** Waits for the thread to park, and fails if its action ends instead. */
    Task awaitParked() {
      until("the thread parks", () -> outcome.isDone() || isParked(thread));
      if (outcome.isDone()) {
        join();
        throw new AssertionError("The thread ended when it should have waited");
      }
      Changes.ask();
      return this;
    }
  }

  /** A place where a thread stops until the test lets it go on. Once open, it stays open. */
  static final class Gate {
    private final CountDownLatch reached = new CountDownLatch(1);
    private final CountDownLatch opened = new CountDownLatch(1);

    void pass() {
      reached.countDown();
      await(opened);
    }

    void awaitArrival() {
      await(reached);
      Changes.ask();
    }

    void open() {
      opened.countDown();
    }
  }

  static boolean isParked(Thread thread) {
    Thread.State state = thread.getState();
    return state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING;
  }

  static Task start(Action action) {
    FutureTask<Void> outcome = new FutureTask<>(() -> {
      action.run();
      return null;
    });
    Thread thread = new Thread(outcome);
    thread.setDaemon(true);
    thread.start();
    return new Task(thread, outcome);
  }

  /** Runs an action on another thread, and waits for it. */
  static void run(Action action) {
    start(action).join();
  }

  /** Sets workers off together, and waits for them all. */
  static void inParallel(int workers, Worker worker) {
    CyclicBarrier ready = new CyclicBarrier(workers);
    List<Task> tasks = IntStream.range(0, workers)
        .mapToObj(index -> start(() -> {
          ready.await();
          worker.run(index);
        }))
        .toList();
    tasks.forEach(Task::join);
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

  static void spendAtLeast(Duration time) {
    long start = System.nanoTime();
    until("the time has passed", () -> System.nanoTime() - start >= time.toNanos());
  }

  static void awaitCollection(List<? extends Reference<?>> references) {
    until("all is collected", () -> {
      System.gc();
      return references.stream().allMatch(reference -> reference.refersTo(null));
    });
  }

  static void await(CountDownLatch latch) {
    try {
      assertThat(latch.await(PATIENCE_SECONDS, SECONDS))
          .as("the latch opened in time")
          .isTrue();
    } catch (InterruptedException e) {
      throw new AssertionError("Interrupted at a latch", e);
    }
  }
}
