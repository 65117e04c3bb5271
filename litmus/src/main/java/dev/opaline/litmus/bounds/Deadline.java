package dev.opaline.litmus.bounds;

import java.time.Duration;

/** The time that one question may take, from now. */
public final class Deadline {
  private final long start;
  private final Duration limit;

  public Deadline(Duration limit) {
    this(System.nanoTime(), limit);
  }

  private Deadline(long start, Duration limit) {
    this.start = start;
    this.limit = limit;
  }

  /** The moment when this many percent of the time have gone. */
  public Deadline at(int percent) {
    return new Deadline(start, limit.dividedBy(100).multipliedBy(percent));
  }

  public Duration limit() {
    return limit;
  }

  public boolean hasPassed() {
    return limit.minusNanos(System.nanoTime() - start).isNegative();
  }
}
