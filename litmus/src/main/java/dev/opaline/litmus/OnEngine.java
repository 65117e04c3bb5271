package dev.opaline.litmus;

import dev.opaline.litmus.Answer.Outcome;
import dev.opaline.litmus.Answer.Question;
import dev.opaline.litmus.atomic.AtomicRuns;
import dev.opaline.litmus.atomic.SerialRun;
import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.engine.Performance.Setting;
import dev.opaline.litmus.engine.Run;
import dev.opaline.litmus.engine.Start;
import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.States;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Answers for a real engine. */
public final class OnEngine {
  private static final int PERCENT_FOR_ATOMIC = 25;

  private final Engines engines;
  private final EngineName engine;
  private final Program program;
  private final Unrolling unrolling;
  private final Deadline deadline;
  private final States states;
  private final AtomicRuns atomic;
  private final boolean compares;
  private final Survey survey;

  /** If it {@code compares}, it also asks whether the engine refines {@code atomic}. */
  public OnEngine(
      Engines engines,
      EngineName engine,
      Program program,
      boolean compares,
      Unrolling unrolling,
      Deadline deadline) {
    program.requireOnlyBlocks();
    this.engines = engines;
    this.engine = engine;
    this.program = program;
    this.compares = compares;
    this.unrolling = unrolling;
    this.deadline = deadline;
    states = compares ? States.forFinalStates(program) : States.forQuestion(program);
    atomic = AtomicRuns.of(
        states,
        state -> !compares && program.asksFor(state),
        unrolling,
        deadline.at(PERCENT_FOR_ATOMIC));
    survey = new Survey(program, compares ? Optional.of(atomic) : Optional.empty(), deadline);
  }

  /** With no bound on preemptions given, it takes the highest that it has time for, up to 2. */
  public Answer explore(OptionalInt preemptions) {
    List<Integer> order = atomic.witness().map(SerialRun::order).orElse(List.of());
    boolean needsItsBound = atomic.isComplete() || !order.isEmpty();
    for (Unrolling bound = needsItsBound ? atomic.visits().unrolling() : unrolling; ; ) {
      Search search = new Search(engines, engine, states, bound, survey, deadline);
      Search.Coverage coverage = search.run(order, preemptions);
      Optional<Unrolling> higher =
          search.wasCut() && !survey.isSettled() ? bound.raised(deadline) : Optional.empty();
      if (higher.isEmpty()) {
        return answer(coverage, Optional.empty());
      }
      bound = higher.get();
    }
  }

  /** Takes what {@link Run#schedule} gave. If that run lacks the outcome, nothing is decided. */
  public Answer replay(String schedule) {
    Start start = Arrays.stream(Start.values())
        .filter(each -> schedule.startsWith(each + "/"))
        .findFirst()
        .orElseThrow(
            () -> new BadProgramException("a schedule begins with a start, such as \"warm/\""));
    String turns = schedule.substring(schedule.indexOf('/') + 1);
    Run run = replay(start, false, turns)
        .or(() -> replay(start, true, turns))
        .orElseThrow(() -> new BadProgramException(
            "cannot replay: the schedule does not fit this program and engine"));
    survey.visit(run);
    return answer(Search.Coverage.partial("One run, replayed."), Optional.of(run));
  }

  private Optional<Run> replay(Start start, boolean waits, String turns) {
    try {
      return engines.replay(new Setting(states, engine, start, Unrolling.MAX, waits, false), turns);
    } catch (IllegalArgumentException malformed) {
      throw new BadProgramException("cannot replay: " + malformed.getMessage());
    }
  }

  private Answer answer(Search.Coverage coverage, Optional<Run> replayed) {
    boolean seen = program.exists().isPresent()
        ? survey.witness().isPresent()
        : coverage.isExhaustive() && !survey.outcomes().isEmpty();
    Optional<Boolean> refines = refines(coverage);
    boolean outcomeIsProved = survey.witness().isPresent() || coverage.isComplete();
    boolean refinementIsProved =
        refines.map(yes -> !yes || coverage.isComplete()).orElse(!compares);
    return new Answer(
        Outcome.of(seen, coverage.isExhaustive()),
        outcomeIsProved && refinementIsProved,
        coverage.words() + aboutRefinement(refines),
        compares ? Map.of(Question.REFINES, refines) : Map.of(),
        program.listIfUnasked(survey.outcomes()),
        replayed.or(this::counterexample).or(survey::witness).map(survey::example),
        survey.finding());
  }

  private Optional<Run> counterexample() {
    return survey.unmatched().filter(run -> atomic.isComplete());
  }

  private Optional<Boolean> refines(Search.Coverage coverage) {
    if (counterexample().isPresent()) {
      return Optional.of(false);
    }
    return compares && coverage.isExhaustive() && survey.unmatched().isEmpty()
        ? Optional.of(true)
        : Optional.empty();
  }

  private String aboutRefinement(Optional<Boolean> refines) {
    if (refines.isEmpty()) {
      return compares ? atomic.visits().gap().map("\nOn atomic: "::concat).orElse("") : "";
    }
    return counterexample()
        .flatMap(Run::outcome)
        .map("\nNo run on atomic ends as this one does: %s"::formatted)
        .orElse("\nEach way in which they end is also one on atomic.");
  }
}
