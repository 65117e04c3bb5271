package dev.opaline.litmus.hardware;

import dev.opaline.litmus.bounds.Deadline;

/** The time and room that one test may take. */
public record Budget(Deadline deadline) {
  private static final int MAX_CASES = 200_000;

  /** Ends a search that has used up either. */
  public static final class Spent extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Spent(String message) {
      super(message, null, false, false);
    }
  }

  void check() {
    if (deadline.hasPassed()) {
      throw new Spent("Time ran out.");
    }
  }

  void checkSize(int cases) {
    if (cases > MAX_CASES) {
      throw new Spent("One thread or location has more than 200,000 cases, which is the cap.");
    }
  }
}
