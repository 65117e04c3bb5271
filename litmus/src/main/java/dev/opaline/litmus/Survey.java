package dev.opaline.litmus;

import static java.util.stream.Collectors.joining;

import dev.opaline.checker.Checker;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.litmus.Answer.Example;
import dev.opaline.litmus.Answer.Finding;
import dev.opaline.litmus.Answer.Finding.Kind;
import dev.opaline.litmus.atomic.AtomicRuns;
import dev.opaline.litmus.atomic.RaceSearch;
import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.engine.Run;
import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Program;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks at each run of a program on an engine: how it ends, and whether the engine behaved. */
final class Survey {
  private static final int PERCENT_FOR_RACES = 10;

  private final Program program;
  private final Optional<AtomicRuns> reference;

  /** An engine promises nothing about the variables on which a program races. */
  private final boolean raceFree;

  private final Set<FinalState> outcomes = new HashSet<>();
  private final Set<String> histories = new HashSet<>();
  private @Nullable Run witness;
  private @Nullable Run unmatched;
  private @Nullable Finding fault;
  private @Nullable Finding deadlock;

  /** Takes the runs on {@code atomic}, if the engine's are to be compared with them. */
  Survey(Program program, Optional<AtomicRuns> reference, Deadline deadline) {
    this.program = program;
    this.reference = reference;
    // A run that is dropped leaves a history on an engine all the same.
    Deadline soon = new Deadline(deadline.limit()).at(PERCENT_FOR_RACES);
    this.raceFree =
        !RaceSearch.inAnyRun(program, Unrolling.RISING, soon).isRacy().orElse(true);
  }

  /** Returns whether there is any use in another run. */
  boolean visit(Run run) {
    run.execution().failure().ifPresent(failure -> crash(run, failure));
    run.execution().deadlock().ifPresent(sites -> deadlock(run, sites));
    run.outcome().filter(outcomes::add).ifPresent(state -> {
      if (witness == null && program.asksFor(state)) {
        witness = run;
      }
      if (unmatched == null
          && reference.filter(runs -> !runs.outcomes().contains(state)).isPresent()) {
        unmatched = run;
      }
    });
    String history = run.history(raceFree);
    if (fault == null && !history.isBlank() && histories.add(history)) {
      Verdict verdict =
          Checker.create().check(History.parse(history), run.setting().engine().promise());
      if (verdict.outcome() == Verdict.Outcome.VIOLATED) {
        find(Kind.VIOLATION, verdict.toString(), run);
      }
    }
    return !isSettled();
  }

  boolean isSettled() {
    return fault != null || (witness != null && (reference.isEmpty() || unmatched != null));
  }

  Set<FinalState> outcomes() {
    return outcomes;
  }

  Optional<Run> witness() {
    return Optional.ofNullable(witness);
  }

  /** A run that ends as none of the reference does. */
  Optional<Run> unmatched() {
    return Optional.ofNullable(unmatched);
  }

  Optional<Finding> finding() {
    return Optional.ofNullable(fault == null ? deadlock : fault);
  }

  /** Shows all of the run's history, though only a part may have been checked. */
  Example example(Run run) {
    Optional<String> whole = Optional.of(run.history(true)).filter(text -> !text.isBlank());
    return new Example(run.steps(), Optional.of(run.schedule()), whole, Optional.empty());
  }

  private void crash(Run run, Throwable failure) {
    StackTraceElement[] stack = failure.getStackTrace();
    if (stack.length > 0 && stack[0].getClassName().endsWith(".Misuse")) {
      throw new BadProgramException("the engine refuses the program: " + failure.getMessage());
    }
    find(Kind.CRASH, failure + (stack.length == 0 ? "" : " at " + stack[0]), run);
  }

  /** It ends one run and no others. Nor is it the engine's doing, if the reference has one too. */
  private void deadlock(Run run, List<String> sites) {
    if (deadlock != null || reference.filter(AtomicRuns::getsStuck).isPresent()) {
      return;
    }
    String waiting = IntStream.range(0, sites.size())
        .filter(thread -> !sites.get(thread).isEmpty())
        .mapToObj(thread ->
            program.threads().get(thread).name() + " waits for ever in " + sites.get(thread) + ".")
        .collect(joining(" "));
    deadlock = new Finding(Kind.DEADLOCK, waiting, example(run));
  }

  private void find(Kind kind, String text, Run run) {
    if (fault == null) {
      fault = new Finding(kind, text, example(run));
    }
  }
}
