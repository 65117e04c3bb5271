package dev.opaline.checker.order;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

/** The time and memory that one check may use. */
public final class Budget {
  private static final int STEPS_BETWEEN_LOOKS = 1 << 10;
  private static final double HEAP_MARGIN = 1.1;

  private final long start = System.nanoTime();
  private final long nanos;
  private final long bytes;
  private int steps;

  /** Ends a check that has used up its budget. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String explanation;

    private Exhausted(String explanation) {
      super(explanation, null, false, false);
      this.explanation = explanation;
    }

    public String explanation() {
      return explanation;
    }
  }

  public Budget(long nanos, long bytes) {
    this.nanos = nanos;
    this.bytes = bytes;
  }

  public static Budget unlimited() {
    return new Budget(Long.MAX_VALUE, Long.MAX_VALUE);
  }

  /** Returns a budget of its own, with at most this much of the time that is left. */
  Budget slice(long atMostNanos) {
    return new Budget(Math.min(atMostNanos, remainingNanos()), bytes);
  }

  /** Counts a short step. */
  void step() {
    if (++steps % STEPS_BETWEEN_LOOKS == 0) {
      requireTime();
    }
  }

  public void requireTime() {
    if (remainingNanos() <= 0) {
      throw outOfTime();
    }
  }

  /**
   * Throws {@link OutOfMemoryError} if all that is alive in the heap is more than the memory limit.
   * The collector would struggle for a minute with a nearly full heap before it did so.
   */
  public void requireHeap() {
    // The margin keeps these collections few.
    if (heapInUse() / HEAP_MARGIN > bytes) {
      System.gc();
      if (heapInUse() > bytes) {
        throw new OutOfMemoryError("The heap holds more than the limit of " + size(bytes));
      }
    }
  }

  private static long heapInUse() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  void requireMemory(long inUse) {
    if (inUse > bytes) {
      throw new Exhausted("The search needs more than its memory limit of " + size(bytes) + ".");
    }
  }

  private static String size(long bytes) {
    return bytes < 1 << 20 ? bytes + " bytes" : (bytes >> 20) + " MB";
  }

  Exhausted outOfTime() {
    return new Exhausted(
        "No answer within the time limit of " + NANOSECONDS.toMillis(nanos) / 1e3 + " s.");
  }

  long bytes() {
    return bytes;
  }

  long remainingNanos() {
    return nanos - (System.nanoTime() - start);
  }
}
