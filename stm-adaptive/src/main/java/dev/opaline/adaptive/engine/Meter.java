package dev.opaline.adaptive.engine;

import dev.opaline.engine.Context;
import org.jspecify.annotations.Nullable;

/**
 * Passes one thread's commits on to the {@link Governor}, in batches that last some microseconds.
 */
final class Meter {
  private static final long BATCH_NANOS = 64_000;
  private static final int LARGEST_BATCH = 1 << 12;

  private final Context context;
  private final @Nullable Governor governor;

  private int batch = 1;
  private long batchStart;
  private long reported;

  Meter(Context context, @Nullable Governor governor) {
    this.context = context;
    this.governor = governor;
  }

  /** Ends a batch, and returns the number of attempts in the next. */
  int review() {
    long now = report();
    long scaled = batch * BATCH_NANOS / Math.max(now - batchStart, 1);
    batch = (int) Math.max(1, Math.min(scaled, Math.min(2 * batch, LARGEST_BATCH)));
    batchStart = now;
    return governor == null ? LARGEST_BATCH : batch;
  }

  /** Reports the commits since the last report, and returns the time. */
  long report() {
    if (governor == null) {
      return 0;
    }
    long now = System.nanoTime();
    long commits = context.commits();
    governor.count(commits - reported, Thread.currentThread().getId(), now);
    reported = commits;
    return now;
  }
}
