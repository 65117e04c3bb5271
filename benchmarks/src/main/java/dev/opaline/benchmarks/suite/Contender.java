package dev.opaline.benchmarks.suite;

/**
 * One column of a suite's table.
 *
 * @param name the value of the benchmark's {@code contender} parameter, and the column's heading
 * @param role the part that its score plays in the ratio
 */
public record Contender(String name, Role role) {
  /** The part that a score plays in the ratio. */
  public enum Role {
    /** The numerator. A suite has exactly one. */
    SUBJECT,
    /** In each row, the fastest of these is the denominator. */
    BASELINE,
    /** Shown for scale only. */
    CONTEXT
  }
}
