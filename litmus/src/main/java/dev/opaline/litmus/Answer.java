package dev.opaline.litmus;

import dev.opaline.litmus.log.Log.Line;
import dev.opaline.litmus.log.Log.Scope;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Whether a program's outcome can happen.
 *
 * @param complete whether the answer holds whatever the bounds
 * @param coverage which runs were tried, in sentences
 * @param asked the other questions that were asked, each with its answer if that is known
 * @param states every final state found, if the program asks about none
 * @param witness a run that refutes a claim or refinement, or else has the outcome; on a hardware
 *     model that forbids it, an illegal one
 * @param finding a race, or something wrong with an engine
 */
public record Answer(
    Outcome outcome,
    boolean complete,
    String coverage,
    Map<Question, Optional<Boolean>> asked,
    List<String> states,
    Optional<Example> witness,
    Optional<Finding> finding) {

  /** An answer that has nothing to show but its reason. */
  public static Answer without(Outcome outcome, String reason) {
    return new Answer(
        outcome, false, reason, Map.of(), List.of(), Optional.empty(), Optional.empty());
  }

  /** The same, where a question that it has left unanswered was asked too. */
  public Answer alsoAsked(Question question) {
    Map<Question, Optional<Boolean>> all = new HashMap<>(asked);
    all.putIfAbsent(question, Optional.empty());
    return new Answer(outcome, complete, coverage, all, states, witness, finding);
  }

  public Optional<Boolean> to(Question question) {
    return asked.getOrDefault(question, Optional.empty());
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

  /** What can be asked besides the outcome. */
  public enum Question {
    /** Does the program have a data race? */
    RACE("it has a data race", "it is race-free", "whether it has a data race"),
    /** Is every final state and fault on the engine also one on {@code atomic}? */
    REFINES("it refines atomic", "it does not refine atomic", "whether it refines atomic"),
    /** Is the file's {@code forall} or {@code ~exists} true? */
    CLAIM("its claim is true", "its claim is false", "its claim");

    private final String yes;
    private final String no;
    private final String subject;

    Question(String yes, String no, String subject) {
      this.yes = yes;
      this.no = no;
      this.subject = subject;
    }

    public String inWords(Optional<Boolean> answer) {
      return answer.map(holds -> holds ? yes : no).orElse(subject + " is undecided");
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One run, for people.
   *
   * @param steps those of an execution on a hardware model belong to no thread
   * @param schedule the text that replays it, on an engine
   * @param history in the {@code .hist} notation
   * @param drawing makes its SVG, on a hardware model
   */
  public record Example(
      List<Line> steps,
      Optional<String> schedule,
      Optional<String> history,
      Optional<Supplier<String>> drawing) {
    /** The steps as text, with the engine's own indented. */
    public List<String> lines() {
      int width = steps.stream().mapToInt(line -> line.thread().length()).max().orElse(0);
      return steps.stream()
          .map(line -> line.thread()
              + " "
                  .repeat(
                      width == 0
                          ? 0
                          : width - line.thread().length() + (line.scope() == Scope.ENGINE ? 4 : 2))
              + line.words())
          .toList();
    }
  }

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
