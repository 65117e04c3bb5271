package dev.opaline.workloads.crew;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.opaline.workloads.Effort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs workers, a thread each, until the work or the time runs out or one of them fails. */
public final class Crew {
  private static final long TICK_NANOS = Duration.ofMillis(100).toNanos();

  /** A failed worker may have left the others stuck, so the wait for them has an end. */
  private static final long DISMISSAL_NANOS = Duration.ofSeconds(2).toNanos();

  private final List<Thread> threads = new ArrayList<>();
  private final AtomicInteger working;
  private final AtomicLong attempts = new AtomicLong();
  private final AtomicLong commits = new AtomicLong();

  /**
   * Holds workers back until all exist, so that the first do not starve the thread starting the
   * rest.
   */
  private final CountDownLatch begun = new CountDownLatch(1);

  /** Opens when the last worker finishes or the first one fails. */
  private final CountDownLatch over = new CountDownLatch(1);

  private volatile boolean stopping;
  private volatile @Nullable Throwable failure;

  private Crew(int size) {
    working = new AtomicInteger(size);
  }

  /**
   * Runs {@code size} workers. Unless it throws, all that they did happens before it returns.
   *
   * @param limit the time after which no worker begins another step
   * @param timeUsed told now and then what fraction of the limit has passed
   * @throws IllegalStateException if a worker throws
   */
  public static Effort run(
      int size, Supplier<Worker> workers, Duration limit, DoubleConsumer timeUsed)
      throws InterruptedException {
    if (size < 1) {
      throw new IllegalArgumentException("A workload needs at least one thread, not " + size);
    }
    Crew crew = new Crew(size);
    try {
      for (int i = 0; i < size; i++) {
        crew.hire("worker-" + i, workers);
      }
      return crew.supervise(NANOSECONDS.convert(limit), timeUsed);
    } finally {
      crew.dismiss();
    }
  }

  private void hire(String name, Supplier<Worker> workers) {
    Thread thread = new Thread(() -> work(workers), name);
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
  }

  private void work(Supplier<Worker> workers) {
    try {
      Worker worker = workers.get();
      begun.await();
      long steps = 0;
      while (!stopping && worker.step()) {
        steps++;
      }
      commits.addAndGet(steps);
      attempts.addAndGet(worker.attempts());
      if (working.decrementAndGet() == 0) {
        over.countDown();
      }
    } catch (Throwable thrown) {
      // Nothing here allocates, since the failure may be a full heap.
      if (failure == null) {
        failure = thrown;
      }
      over.countDown();
    }
  }

  private Effort supervise(long limitNanos, DoubleConsumer timeUsed) throws InterruptedException {
    long start = System.nanoTime();
    begun.countDown();
    long left = limitNanos;
    while (!over.await(left > 0 ? Math.min(left, TICK_NANOS) : TICK_NANOS, NANOSECONDS)) {
      long elapsed = System.nanoTime() - start;
      left = limitNanos - elapsed;
      stopping = left <= 0;
      timeUsed.accept(Math.min(1, (double) elapsed / limitNanos));
    }
    if (failure != null) {
      throw new IllegalStateException("A worker failed", failure);
    }
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    return new Effort(commits.get(), attempts.get() - commits.get(), elapsed);
  }

  private void dismiss() throws InterruptedException {
    stopping = true;
    threads.forEach(Thread::interrupt);
    long deadline = System.nanoTime() + DISMISSAL_NANOS;
    for (Thread thread : threads) {
      NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
    }
  }
}
