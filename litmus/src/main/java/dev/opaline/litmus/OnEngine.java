package dev.opaline.litmus;

import dev.opaline.litmus.Answer.Outcome;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.engine.Performance.Setting;
import dev.opaline.litmus.engine.Run;
import dev.opaline.litmus.engine.Start;
import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.schedule.Strategy;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Answers for a real engine.
 *
 * <p>It tries no preemption, then one, and so on up to a bound, so that the first run found is
 * among the simplest. If that took few runs, it goes on to all orders of conflicting steps.
 */
public final class OnEngine {
  private static final int UNLIMITED = Integer.MAX_VALUE;

  /** Beyond these, partial-order reduction is unlikely to finish soon. */
  private static final int FEW_RUNS = 600;

  private static final int RUNS_FOR_PARTIAL_ORDERS = 3_000;
  private static final int SETBACKS = 1;

  private final Engines engines;
  private final Program program;
  private final EngineName engine;
  private final Duration limit;

  public OnEngine(Engines engines, Program program, EngineName engine, Duration limit) {
    program.requireOnlyBlocks();
    this.engines = engines;
    this.program = program;
    this.engine = engine;
    this.limit = limit;
  }

  public Answer explore(int preemptions) {
    Survey survey = new Survey(program, limit, true);
    for (int bound = 0; bound <= preemptions; bound++) {
      int atMost = bound;
      if (!explore(survey, () -> Strategy.preemptions(atMost), UNLIMITED, Long.MAX_VALUE)) {
        String ending = survey.isOutOfTime() ? "Time ran out" : "Found";
        return answer(
            survey,
            false,
            "%s after %d runs, among schedules with at most %s."
                .formatted(ending, survey.runs(), preemptions(bound)));
      }
    }
    String bounded = "Every schedule with at most %s, in %d runs."
        .formatted(preemptions(preemptions), survey.runs());
    if (survey.runs() > FEW_RUNS
        || !explore(
            survey, Strategy::partialOrders, SETBACKS, survey.runs() + RUNS_FOR_PARTIAL_ORDERS)) {
      return answer(
          survey, true, survey.isSettled() ? "Found by partial-order reduction." : bounded);
    }
    String exception = survey.hasCutShort()
        ? " in which no block loses twice and no thread outlasts two spins, and every other with at most "
            + preemptions(preemptions)
        : "";
    return answer(
        survey,
        true,
        "Every schedule%s, by partial-order reduction, in %d runs."
            .formatted(exception, survey.runs()));
  }

  /** Takes what {@link Run#schedule} gave. If that run lacks the outcome, nothing is decided. */
  public Answer replay(String schedule) {
    Start start = Arrays.stream(Start.values())
        .filter(each -> schedule.startsWith(each + "/"))
        .findFirst()
        .orElseThrow(
            () -> new BadProgramException("a schedule begins with \"warm/\" or \"busy/\""));
    Run run;
    try {
      run = engines.replay(
          new Setting(program, engine, start, UNLIMITED, false),
          schedule.substring(schedule.indexOf('/') + 1));
    } catch (IllegalArgumentException misfit) {
      throw new BadProgramException("cannot replay: " + misfit.getMessage());
    }
    Survey survey = new Survey(program, limit, true);
    survey.visit(run);
    Answer answer = answer(survey, false, "One run, replayed.");
    return new Answer(
        answer.outcome(),
        answer.coverage(),
        answer.states(),
        Optional.of(survey.example(run)),
        Optional.empty(),
        answer.finding());
  }

  private boolean explore(Survey survey, Supplier<Strategy> strategy, int setbacks, long maxRuns) {
    return engine.starts().stream()
        .allMatch(start -> engines.explore(
            new Setting(program, engine, start, setbacks, false),
            strategy.get(),
            run -> survey.visit(run) && survey.runs() < maxRuns));
  }

  private Answer answer(Survey survey, boolean exhaustive, String coverage) {
    Optional<Run> witness = survey.witness();
    boolean seen = program.exists().isPresent()
        ? witness.isPresent()
        : exhaustive && !survey.outcomes().isEmpty();
    return new Answer(
        Outcome.of(seen, exhaustive),
        coverage,
        program.listIfUnasked(survey.outcomes()),
        witness.map(survey::example),
        Optional.empty(),
        survey.finding());
  }

  private static String preemptions(int count) {
    return count + (count == 1 ? " preemption" : " preemptions");
  }
}
