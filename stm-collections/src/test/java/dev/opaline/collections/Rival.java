package dev.opaline.collections;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.Block;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Work on another thread. */
record Rival<T>(Thread thread, FutureTask<T> task) {
  static <T> Rival<T> start(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "rival");
    thread.setDaemon(true);
    thread.start();
    return new Rival<>(thread, task);
  }

  static Rival<Boolean> run(Runnable work) {
    return start(() -> {
      work.run();
      return true;
    });
  }

  /**
   * Counts the attempts at a block, between whose first run and commit the rival's work is done.
   */
  static int attemptsAround(Stm stm, Block<RuntimeException> block, Runnable rival) {
    AtomicInteger attempts = new AtomicInteger();
    // A block that wrote nothing would commit at its snapshot, and hide the conflict.
    LongRef scratch = stm.longRef(0);
    stm.atomic(tx -> {
      boolean first = attempts.incrementAndGet() == 1;
      block.run(tx);
      scratch.set(tx, 1);
      if (first) {
        run(rival).result();
      }
    });
    return attempts.get();
  }

  /** Returns once the thread is parked. */
  Rival<T> asleep() {
    while (thread.getState() != Thread.State.WAITING
        && thread.getState() != Thread.State.TIMED_WAITING) {
      assertThat(task.isDone()).as("ended without waiting").isFalse();
      Thread.yield();
    }
    return this;
  }

  T result() {
    try {
      return task.get(30, TimeUnit.SECONDS);
    } catch (Exception e) {
      throw new AssertionError(e);
    }
  }
}
