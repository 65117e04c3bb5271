package dev.opaline.litmus;

import static java.util.stream.Collectors.joining;

import dev.opaline.checker.Checker;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.litmus.Answer.Example;
import dev.opaline.litmus.Answer.Finding;
import dev.opaline.litmus.Answer.Finding.Kind;
import dev.opaline.litmus.atomic.AtomicRuns;
import dev.opaline.litmus.engine.Run;
import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Program;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks at each run of a program on an engine: how it ends, and whether the engine behaved. */
final class Survey {
  private static final int SHARE_OF_TIME_FOR_RACES = 10;

  private final long start = System.nanoTime();
  private final Program program;
  private final Duration limit;
  private final boolean stopsAtWitness;

  /** An engine promises nothing about the variables on which a program races. */
  private final boolean raceFree;

  private final Set<FinalState> outcomes = new HashSet<>();
  private final Set<String> histories = new HashSet<>();
  private @Nullable Run witness;
  private @Nullable Finding finding;
  private boolean cutShort;
  private long runs;

  Survey(Program program, Duration limit, boolean stopsAtWitness) {
    this.program = program;
    this.limit = limit;
    this.stopsAtWitness = stopsAtWitness;
    AtomicRuns atomic = AtomicRuns.of(program, limit.dividedBy(SHARE_OF_TIME_FOR_RACES));
    // A dropped run may have raced unseen, and on an engine it leaves a history all the same.
    this.raceFree = atomic.isComplete() && atomic.racyRun().isEmpty() && !atomic.hasDroppedRuns();
  }

  /** Returns whether there is any use in another run. */
  boolean visit(Run run) {
    runs++;
    cutShort |= run.execution().wasCutShort();
    run.execution().failure().ifPresent(failure -> crash(run, failure));
    run.execution().deadlock().ifPresent(sites -> deadlock(run, sites));
    run.outcome().ifPresent(state -> {
      if (outcomes.add(state)
          && witness == null
          && program.exists().isPresent()
          && program.asksFor(state)) {
        witness = run;
      }
    });
    if (finding == null && histories.add(run.history(raceFree))) {
      verdictsOn(historyOf(run), run).stream()
          .filter(verdict -> verdict.outcome() == Verdict.Outcome.VIOLATED)
          .forEach(verdict -> find(Kind.VIOLATION, verdict.toString(), run));
    }
    return !isSettled() && !isOutOfTime();
  }

  boolean isSettled() {
    return finding != null || (stopsAtWitness && witness != null);
  }

  boolean isOutOfTime() {
    return limit.minusNanos(System.nanoTime() - start).isNegative();
  }

  boolean hasCutShort() {
    return cutShort;
  }

  long runs() {
    return runs;
  }

  Set<FinalState> outcomes() {
    return outcomes;
  }

  Optional<Run> witness() {
    return Optional.ofNullable(witness);
  }

  Optional<Finding> finding() {
    return Optional.ofNullable(finding);
  }

  /** Shows all of the run's history, though only a part may have been checked. */
  Example example(Run run) {
    Optional<History> whole = parse(run.history(true));
    return new Example(
        run.steps(), Optional.of(run.schedule()), whole, verdictsOn(whole, run), Optional.empty());
  }

  private Optional<History> historyOf(Run run) {
    return parse(run.history(raceFree));
  }

  private static Optional<History> parse(String history) {
    return history.isBlank() ? Optional.empty() : Optional.of(History.parse(history));
  }

  private static List<Verdict> verdictsOn(Optional<History> history, Run run) {
    return history.stream()
        .map(each -> Checker.create().check(each, run.setting().engine().promise()))
        .toList();
  }

  private void crash(Run run, Throwable failure) {
    StackTraceElement[] stack = failure.getStackTrace();
    if (stack.length > 0 && stack[0].getClassName().endsWith(".Misuse")) {
      throw new BadProgramException("the engine refuses the program: " + failure.getMessage());
    }
    find(Kind.CRASH, failure + (stack.length == 0 ? "" : " at " + stack[0]), run);
  }

  private void deadlock(Run run, List<String> sites) {
    String waiting = IntStream.range(0, sites.size())
        .filter(thread -> !sites.get(thread).isEmpty())
        .mapToObj(thread ->
            program.threads().get(thread).name() + " waits for ever in " + sites.get(thread) + ".")
        .collect(joining(" "));
    find(Kind.DEADLOCK, waiting, run);
  }

  private void find(Kind kind, String text, Run run) {
    if (finding == null) {
      finding = new Finding(kind, text, example(run));
    }
  }
}
