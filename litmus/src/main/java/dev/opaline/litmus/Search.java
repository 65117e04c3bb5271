package dev.opaline.litmus;

import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.engine.Performance.Setting;
import dev.opaline.litmus.engine.Run;
import dev.opaline.litmus.language.States;
import dev.opaline.litmus.schedule.Strategy;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Chooses the schedules to run a program under, at one bound on its loops.
 *
 * <p>It tries every order of whole transactions, then one preemption inside them, and so on, so
 * that the first run found is among the simplest. Only every order of conflicting steps is a proof
 * that an outcome cannot happen.
 */
final class Search {
  /**
   * What was tried.
   *
   * @param isExhaustive whether it is all schedules up to some bound on preemptions, none cut short
   * @param isComplete whether it is all schedules
   */
  record Coverage(boolean isExhaustive, boolean isComplete, String words) {
    static Coverage partial(String words) {
      return new Coverage(false, false, words);
    }
  }

  private static final int PERCENT_FOR_ONE_PREEMPTION = 50;
  private static final int PERCENT_FOR_A_PROOF = 85;
  private static final int PERCENT_FOR_TWO_PREEMPTIONS = 90;

  /** A program with more serial runs than this is sampled before it is searched further. */
  private static final int FEW_RUNS = 100;

  private static final int SAMPLES = 4_000;

  /** A proof that needs more runs than these is seldom near its end. */
  private static final int PROOF_RUNS_PER_SECOND_FOR_TWO_THREADS = 4_000;

  private static final int PROOF_RUNS_PER_SECOND = 400;
  private static final int RUNS_FOR_A_SHORT_PROOF = 3_000;

  /** A proof's runs outnumber those with one preemption by about this much, or by far more. */
  private static final int PROOF_OVER_BOUNDED = 20;

  private final Engines engines;
  private final EngineName engine;
  private final States states;
  private final Unrolling unrolling;
  private final Survey survey;
  private final Deadline deadline;
  private long runs;
  private boolean cut;
  private boolean lostInVain;

  Search(
      Engines engines,
      EngineName engine,
      States states,
      Unrolling unrolling,
      Survey survey,
      Deadline deadline) {
    this.engines = engines;
    this.engine = engine;
    this.states = states;
    this.unrolling = unrolling;
    this.survey = survey;
    this.deadline = deadline;
  }

  /** Begins with the serial run in which these threads make the moves. */
  Coverage run(List<Integer> firstOrder, OptionalInt preemptions) {
    if (!bounded(() -> Strategy.preemptions(0, firstOrder), deadline)) {
      return unfinished(among(0));
    }
    return preemptions.isPresent() ? runUpTo(preemptions.getAsInt()) : runWhileTimeAllows();
  }

  boolean wasCut() {
    return cut;
  }

  /** A user who has named a bound is not kept waiting long for more than that. */
  private Coverage runUpTo(int preemptions) {
    for (int bound = 1; bound <= preemptions; bound++) {
      if (!preempting(bound, deadline)) {
        return unfinished(among(bound));
      }
    }
    return prove(Math.min(RUNS_FOR_A_SHORT_PROOF, runs * PROOF_OVER_BOUNDED))
        .orElseGet(() -> upTo(preemptions));
  }

  /** The proof comes before the second preemption, since it often takes fewer runs. */
  private Coverage runWhileTimeAllows() {
    Deadline half = deadline.at(PERCENT_FOR_ONE_PREEMPTION);
    if (runs > FEW_RUNS) {
      explore(() -> Strategy.sample(SAMPLES), false, run -> !half.hasPassed());
      if (survey.isSettled()) {
        return unfinished("random schedules");
      }
    }
    if (!preempting(1, half)) {
      return stoppedAt(1);
    }
    int rate = states.program().threads().size() <= 2
        ? PROOF_RUNS_PER_SECOND_FOR_TWO_THREADS
        : PROOF_RUNS_PER_SECOND;
    return prove(RUNS_FOR_A_SHORT_PROOF + deadline.limit().toSeconds() * rate)
        .orElseGet(
            () -> preempting(2, deadline.at(PERCENT_FOR_TWO_PREEMPTIONS)) ? upTo(2) : stoppedAt(2));
  }

  private Coverage stoppedAt(int preemptions) {
    return survey.isSettled() ? unfinished(among(preemptions)) : upTo(preemptions - 1);
  }

  /** Nothing if it would take too many runs, or cuts one. */
  private Optional<Coverage> prove(long budget) {
    long lastRun = runs + budget;
    Deadline end = deadline.at(PERCENT_FOR_A_PROOF);
    boolean proved = !cut
        && runs * PROOF_OVER_BOUNDED <= budget
        && explore(Strategy::partialOrders, true, run -> {
          lostInVain |= run.performance().hasLostInVain();
          cut |= run.execution().wasCutShort();
          return !cut && runs < lastRun && !end.hasPassed();
        });
    if (survey.isSettled()) {
      return Optional.of(unfinished("all orders of conflicting steps"));
    }
    String words = "Every schedule, by partial-order reduction, in %d runs.".formatted(runs)
        + (lostInVain ? " A block that loses twice with the same reads counts as waiting." : "");
    return proved ? Optional.of(new Coverage(true, true, words)) : Optional.empty();
  }

  private boolean preempting(int bound, Deadline end) {
    return bounded(() -> Strategy.preemptions(bound), end);
  }

  private boolean bounded(Supplier<Strategy> strategy, Deadline end) {
    return explore(strategy, false, run -> {
      cut |= run.execution().wasCutShort();
      return !end.hasPassed();
    });
  }

  /** Returns whether the strategy has no run left. */
  private boolean explore(Supplier<Strategy> strategy, boolean waits, Predicate<Run> goesOn) {
    return engine.starts().stream()
        .allMatch(start -> engines.explore(
            new Setting(states, engine, start, unrolling.rounds(), waits, false),
            strategy.get(),
            run -> {
              runs++;
              return survey.visit(run) && goesOn.test(run);
            }));
  }

  private Coverage upTo(int preemptions) {
    if (cut) {
      return Coverage.partial(unrolling.excuse());
    }
    String inside = preemptions == 0
        ? "and only some schedules that preempt one"
        : "with at most %s inside them".formatted(count(preemptions));
    return new Coverage(
        true, false, "Every order of whole transactions, %s, in %d runs.".formatted(inside, runs));
  }

  private Coverage unfinished(String among) {
    return Coverage.partial("%s after %d %s, among %s%s."
        .formatted(
            survey.isSettled() ? "Found" : "Time ran out",
            runs,
            runs == 1 ? "run" : "runs",
            among,
            survey.isSettled() ? "" : unrolling.ifItMatters(cut)));
  }

  private static String among(int preemptions) {
    return preemptions == 0
        ? "the orders of whole transactions"
        : "schedules with at most " + count(preemptions);
  }

  private static String count(int preemptions) {
    return preemptions + (preemptions == 1 ? " preemption" : " preemptions");
  }
}
