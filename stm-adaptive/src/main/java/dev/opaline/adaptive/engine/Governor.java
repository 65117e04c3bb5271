package dev.opaline.adaptive.engine;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.opaline.monitor.Counters;

/**
 * Decides when to change over. Conflicts and waits say little about which way would be faster, so
 * it measures commits over windows of time, and now and then gives the other way a <em>trial</em>
 * of one window. A lost trial doubles the time to the next. A load that changes its pace brings
 * that forward.
 *
 * <p>Two cases need no trial. One thread alone is best off in place. And several threads that
 * commit seldom have nothing to gain there, and each other's long blocks to fear.
 */
final class Governor {
  static final int LARGEST_BATCH = 1 << 12;

  /** Threads call after batches of attempts, whose size is kept such that calls come this often. */
  private static final long BATCH_NANOS = 64_000;

  private static final long WINDOW_NANOS = MILLISECONDS.toNanos(2);

  /** After a change, threads that were parked take about this long to get going. */
  private static final long SETTLING_NANOS = MICROSECONDS.toNanos(500);

  /** A window lasts until it has this many commits. */
  private static final int LEAST_COMMITS = 32;

  /** A window that lasts this long is one of seldom commits. */
  private static final long SELDOM_NANOS = MILLISECONDS.toNanos(8);

  private static final int SHORTEST_HOLD = 2;
  private static final int LONGEST_HOLD = 128;

  /** In place must be so much faster, since a long block there holds up all the rest. */
  private static final double MARGIN = 1.05;

  /** A pace that differs by this factor from the usual one is that of another load. */
  private static final double DRIFT = 2;

  private final ChangeOver changeOver;

  private int batch = 1;
  private long lastReview;

  // The current window.
  private boolean inPlace;
  private long start = System.nanoTime();
  private boolean settling;
  private long commitsAtStart;
  private long lastThread;
  private boolean shared;

  private boolean onTrial;

  /** Whether it is running in place that is on trial. */
  private boolean challenger;

  /** Commits per nanosecond in the last few windows that were no trial. */
  private double usualPace;

  /** The number of windows from one trial to the next, and how many of those are left. */
  private int hold = SHORTEST_HOLD;

  private int windowsLeft;
  private int driftsInARow;

  Governor(ChangeOver changeOver) {
    this.changeOver = changeOver;
  }

  /** Hears from a thread that wants to run a transaction. Returns after how many to call again. */
  synchronized int review(Counters counters) {
    long now = System.nanoTime();
    long thread = Thread.currentThread().getId();
    if (inPlace ? changeOver.isOptimistic() : changeOver.isInPlace()) {
      inPlace = !inPlace;
      settling = true;
      start = now;
    }
    shared |= lastThread != thread && lastThread != 0;
    lastThread = thread;
    if (now - start >= (settling ? SETTLING_NANOS : WINDOW_NANOS)) {
      measure(counters.commits(), now);
    }
    long scaled = batch * BATCH_NANOS / Math.max(now - lastReview, 1);
    batch = (int)
        Math.max(Math.max(1, batch / 4), Math.min(scaled, Math.min(2 * batch, LARGEST_BATCH)));
    lastReview = now;
    return batch;
  }

  private void measure(long commits, long now) {
    long count = commits - commitsAtStart;
    long elapsed = now - start;
    boolean seldom = shared && elapsed >= SELDOM_NANOS && count < LEAST_COMMITS;
    if (!settling) {
      if (count < LEAST_COMMITS && !seldom) {
        return;
      }
      if (wantsChange((double) count / elapsed, seldom)) {
        changeOver.request();
      }
    }
    settling = false;
    start = now;
    commitsAtStart = commits;
    shared = false;
  }

  private boolean wantsChange(double pace, boolean seldom) {
    if (onTrial) {
      return endTrial(pace, seldom);
    }
    boolean drifts = pace > usualPace * DRIFT || pace * DRIFT < usualPace;
    driftsInARow = drifts ? driftsInARow + 1 : 0;
    if (driftsInARow == 2) {
      usualPace = pace;
      hold = Math.max(hold / 4, SHORTEST_HOLD);
      windowsLeft = 0;
    } else if (!drifts || usualPace == 0) {
      usualPace = usualPace == 0 ? pace : (3 * usualPace + pace) / 4;
    }
    windowsLeft = Math.max(windowsLeft - 1, 0);
    if (seldom || (inPlace && !shared)) {
      return seldom && inPlace;
    }
    onTrial = windowsLeft == 0;
    challenger = !inPlace;
    return onTrial;
  }

  /** Returns whether to change back. The change that began the trial may have been given up. */
  private boolean endTrial(double pace, boolean seldom) {
    onTrial = false;
    boolean tried = inPlace == challenger;
    boolean faster = inPlace ? !shared || pace > usualPace * MARGIN : pace * MARGIN > usualPace;
    boolean won = tried && (seldom ? !inPlace : faster);
    hold = won ? SHORTEST_HOLD : Math.min(2 * hold, LONGEST_HOLD);
    windowsLeft = hold;
    if (won) {
      usualPace = pace;
    }
    return tried && !won;
  }
}
