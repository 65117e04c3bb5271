package dev.opaline.benchmarks.suite;

/**
 * One column of a suite's table.
 *
 * @param name the value of the benchmark's {@code contender} parameter, and the column's heading
 * @param role the part that its score plays in the ratios
 */
public record Contender(String name, Role role) {
  /** Ends the name of an engine that runs from an earlier release's jars. */
  public static final String BEFORE = "@before";

  /** The part that a score plays in the ratios. */
  public enum Role {
    /** The first of these is the numerator. */
    SUBJECT,
    /** In each row, the fastest of these is the denominator of the main ratio. */
    BASELINE,
    /** What a program would use with no STM, and the denominator of a second ratio. */
    LOCK,
    /** Shown for scale only. */
    CONTEXT
  }
}
