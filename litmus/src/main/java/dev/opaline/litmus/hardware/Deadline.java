package dev.opaline.litmus.hardware;

import java.time.Duration;

/** The time and room that one test may take. */
public final class Deadline {
  private static final int MAX_LISTED = 200_000;

  /** Ends a search that has used up either. */
  public static final class Passed extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Passed(String message) {
      super(message, null, false, false);
    }
  }

  private final long start = System.nanoTime();
  private final Duration limit;

  public Deadline(Duration limit) {
    this.limit = limit;
  }

  void check() {
    if (limit.minusNanos(System.nanoTime() - start).isNegative()) {
      throw new Passed("Time ran out.");
    }
  }

  void checkSize(int listed) {
    if (listed > MAX_LISTED) {
      throw new Passed("One thread or location has more than " + MAX_LISTED + " cases.");
    }
  }
}
