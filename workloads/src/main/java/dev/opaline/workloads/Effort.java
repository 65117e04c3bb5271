package dev.opaline.workloads;

import java.time.Duration;

/**
 * The transactions of a run, as the workload counts them without an observer.
 *
 * @param aborts how often a block was entered and did not commit
 * @param elapsed how long the workers ran
 */
public record Effort(long commits, long aborts, Duration elapsed) {
  /** Returns the throughput. */
  public double commitsPerSecond() {
    return commits * 1e9 / Math.max(1, elapsed.toNanos());
  }

  /** Counts in a transaction that ran after the workers, and so could not conflict. */
  public Effort plusOneCommit() {
    return new Effort(commits + 1, aborts, elapsed);
  }
}
