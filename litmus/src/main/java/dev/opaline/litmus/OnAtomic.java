package dev.opaline.litmus;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.litmus.Answer.Example;
import dev.opaline.litmus.Answer.Finding;
import dev.opaline.litmus.Answer.Outcome;
import dev.opaline.litmus.atomic.AtomicRuns;
import dev.opaline.litmus.language.Program;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Answers for transactions that go one at a time. */
public final class OnAtomic {
  private OnAtomic() {}

  /** It is undecided unless both the outcome and the race are settled. */
  public static Answer answer(Program program, Duration limit) {
    program.requireOnlyBlocks();
    AtomicRuns all = AtomicRuns.of(program, limit);
    Optional<Example> witness = all.outcomes().entrySet().stream()
        .filter(each -> program.asksFor(each.getKey()))
        .findFirst()
        .map(each -> example(each.getValue()));
    Optional<Finding> race = all.racyRun()
        .map(OnAtomic::example)
        .map(run -> new Finding(Finding.Kind.RACE, run.verdicts().get(0).explanation(), run));
    boolean settled = all.isComplete() || (race.isPresent() && program.exists().isPresent());
    return new Answer(
        settled ? Outcome.of(witness.isPresent(), all.isComplete()) : Outcome.UNDECIDED,
        (all.isComplete() ? "All %d runs." : "Time ran out after %d runs.").formatted(all.runs()),
        program.listIfUnasked(all.outcomes().keySet()),
        witness.filter(run -> program.exists().isPresent()),
        race.isPresent() || all.isComplete() ? Optional.of(race.isPresent()) : Optional.empty(),
        race);
  }

  private static Example example(AtomicRuns.Run run) {
    Optional<History> history =
        Optional.of(run.history()).filter(text -> !text.isBlank()).map(History::parse);
    List<Verdict> verdicts = history.stream()
        .map(each -> Checker.create().check(each, Condition.RACE_FREEDOM))
        .toList();
    return new Example(run.steps(), Optional.empty(), history, verdicts, Optional.empty());
  }
}
