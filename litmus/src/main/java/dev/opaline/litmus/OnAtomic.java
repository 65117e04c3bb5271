package dev.opaline.litmus;

import dev.opaline.litmus.Answer.Example;
import dev.opaline.litmus.Answer.Finding;
import dev.opaline.litmus.Answer.Outcome;
import dev.opaline.litmus.Answer.Question;
import dev.opaline.litmus.atomic.AtomicRuns;
import dev.opaline.litmus.atomic.RaceSearch;
import dev.opaline.litmus.atomic.SerialRun;
import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.States;
import java.util.Map;
import java.util.Optional;

/** Answers for transactions that go one at a time. */
public final class OnAtomic {
  private static final int PERCENT_FOR_THE_OUTCOME = 70;

  private OnAtomic() {}

  public static Answer answer(Program program, Unrolling unrolling, Deadline deadline) {
    program.requireOnlyBlocks();
    AtomicRuns runs = AtomicRuns.of(
        States.forQuestion(program),
        program::asksFor,
        unrolling,
        deadline.at(PERCENT_FOR_THE_OUTCOME));
    Optional<Example> witness = runs.witness().map(OnAtomic::example);
    boolean listed =
        program.exists().isEmpty() && runs.isComplete() && !runs.outcomes().isEmpty();
    Outcome outcome = Outcome.of(witness.isPresent() || listed, runs.isComplete());
    String coverage = witness.isPresent()
        ? "This run has the outcome."
        : runs.visits()
            .gap()
            .orElse("Every run, in %d states.".formatted(runs.visits().count()));

    RaceSearch races = RaceSearch.of(program, unrolling, deadline);
    if (races.isRacy().isEmpty()) {
      coverage += "\nNo race was found, but one may lie further on. "
          + races.visits().gap().orElseThrow();
    }
    return new Answer(
        outcome,
        outcome != Outcome.UNDECIDED,
        coverage,
        Map.of(Question.RACE, races.isRacy()),
        program.listIfUnasked(runs.outcomes()),
        witness,
        races.race().map(OnAtomic::finding));
  }

  public static Finding finding(RaceSearch.Race race) {
    return new Finding(Finding.Kind.RACE, race.explanation(), example(race.run()));
  }

  private static Example example(SerialRun run) {
    Optional<String> history =
        Optional.of(run.log().historyWithUniqueWrites()).filter(text -> !text.isBlank());
    return new Example(run.log().lines(), Optional.empty(), history, Optional.empty());
  }
}
