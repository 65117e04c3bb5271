package dev.opaline.adaptive.engine;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.opaline.monitor.Counters;

/**
 * Measures commits over windows of time, and asks for a change when the {@link Trials} want one.
 * Threads call it between batches of attempts, and before they wait for the lock.
 */
final class Governor {
  static final int LARGEST_BATCH = 1 << 12;

  /** Batches are kept at such a size that calls come about this often. */
  private static final long BATCH_NANOS = MICROSECONDS.toNanos(64);

  private static final long WINDOW_NANOS = MILLISECONDS.toNanos(2);

  /** After a change, threads that were parked take about this long to get going. */
  private static final long SETTLING_NANOS = MICROSECONDS.toNanos(500);

  /** A window lasts until it has this many commits. */
  private static final int LEAST_COMMITS = 32;

  /** Several threads that take longer than this over those commit seldom. */
  private static final long SELDOM_NANOS = MILLISECONDS.toNanos(8);

  private final ChangeOver changeOver;
  private final Trials trials = new Trials();

  private int batch = 1;
  private long lastCall;
  private long lastThread;

  // The current window.
  private boolean inPlace;
  private boolean settling = true;
  private boolean shared;
  private long start = System.nanoTime();
  private long commitsAtStart;

  Governor(ChangeOver changeOver) {
    this.changeOver = changeOver;
  }

  /** Returns the size of the caller's next batch. */
  synchronized int review(Counters counters) {
    long now = System.nanoTime();
    long thread = Thread.currentThread().getId();
    shared |= thread != lastThread;
    lastThread = thread;
    if (inPlace ? changeOver.isOptimistic() : changeOver.isInPlace()) {
      inPlace = !inPlace;
      settling = true;
      start = now;
    } else if (now - start >= (settling ? SETTLING_NANOS : WINDOW_NANOS)) {
      measure(counters.commits(), now);
    }
    long fitting = batch * BATCH_NANOS / Math.max(now - lastCall, 1);
    batch = (int) Math.max(batch / 4 + 1, Math.min(fitting, Math.min(2 * batch, LARGEST_BATCH)));
    lastCall = now;
    return batch;
  }

  private void measure(long commits, long now) {
    long count = commits - commitsAtStart;
    long elapsed = now - start;
    if (!settling) {
      boolean seldom = shared && elapsed * LEAST_COMMITS >= SELDOM_NANOS * count;
      if (count < LEAST_COMMITS && !(seldom && elapsed >= SELDOM_NANOS)) {
        return;
      }
      Trials.Load load =
          seldom ? Trials.Load.SELDOM : shared ? Trials.Load.SHARED : Trials.Load.ALONE;
      if (trials.wantChange(inPlace, load, (double) count / elapsed)) {
        changeOver.request();
      }
    }
    settling = false;
    shared = false;
    start = now;
    commitsAtStart = commits;
  }
}
