package dev.opaline.litmus;

import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Whether a program's outcome can happen.
 *
 * @param coverage which runs were tried, as a sentence
 * @param states every final state found, if the program asks about none
 * @param witness a run that has the outcome; on a hardware model that forbids it, an illegal one
 * @param race on {@code atomic}, whether the program has a data race, if that is known
 * @param finding a race, or something wrong with an engine
 */
public record Answer(
    Outcome outcome,
    String coverage,
    List<String> states,
    Optional<Example> witness,
    Optional<Boolean> race,
    Optional<Finding> finding) {

  /** An answer that has nothing to show but its reason. */
  public static Answer without(Outcome outcome, String reason) {
    return new Answer(
        outcome, reason, List.of(), Optional.empty(), Optional.empty(), Optional.empty());
  }

  /** The possible answers. */
  public enum Outcome {
    ALLOWED,
    FORBIDDEN,
    UNDECIDED,
    UNSUPPORTED;

    static Outcome of(boolean seen, boolean exhaustive) {
      if (seen) {
        return ALLOWED;
      }
      return exhaustive ? FORBIDDEN : UNDECIDED;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One run, for people.
   *
   * @param schedule the text that replays it, on an engine
   * @param verdicts what the checker says of its history
   * @param drawing makes its SVG, on a hardware model
   */
  public record Example(
      List<String> steps,
      Optional<String> schedule,
      Optional<History> history,
      List<Verdict> verdicts,
      Optional<Supplier<String>> drawing) {}

  /** Something that a run showed, besides its outcome. */
  public record Finding(Kind kind, String text, Example example) {
    /** What can be found. All but a race are faults of the engine or the program's end. */
    public enum Kind {
      RACE,
      DEADLOCK,
      VIOLATION,
      CRASH;

      @Override
      public String toString() {
        return name().toLowerCase(Locale.ROOT);
      }
    }
  }
}
