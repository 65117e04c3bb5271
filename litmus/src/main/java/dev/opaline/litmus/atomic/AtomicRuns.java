package dev.opaline.litmus.atomic;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Program;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Every run of a program in which transactions and plain accesses go one at a time. This is the
 * strongly atomic semantics of Khyzha, Attiya, Gotsman and Rinetzky, under which races are defined.
 */
public final class AtomicRuns {
  /**
   * One whole run.
   *
   * @param history in the {@code .hist} notation, where initial values are 0, and a value that
   *     would not be unique has thousands added to make it its own
   */
  public record Run(List<String> steps, String history) {}

  private final Map<FinalState, Run> outcomes = new LinkedHashMap<>();
  private @Nullable Run racy;
  private boolean dropped;
  private long runs;
  private boolean complete;

  private AtomicRuns() {}

  /** Stops, incomplete, when the time is up. */
  public static AtomicRuns of(Program program, Duration limit) {
    long start = System.nanoTime();
    AtomicRuns all = new AtomicRuns();
    Deque<Machine> open = new ArrayDeque<>(List.of(new Machine(program)));
    while (!open.isEmpty()
        && limit.minusNanos(System.nanoTime() - start).compareTo(Duration.ZERO) > 0) {
      Machine machine = open.pop();
      Optional<FinalState> end = machine.finalState();
      if (end.isPresent()) {
        all.add(end.get(), machine);
      } else {
        List<Machine> successors = machine.successors();
        all.dropped |= successors.size() < machine.unfinishedThreads();
        successors.forEach(open::push);
      }
    }
    all.complete = open.isEmpty();
    return all;
  }

  /** Each way to end, with a run that ends so. */
  public Map<FinalState, Run> outcomes() {
    return outcomes;
  }

  public Optional<Run> racyRun() {
    return Optional.ofNullable(racy);
  }

  /** Whether some step could not be taken, because it retried or an assumption was false. */
  public boolean hasDroppedRuns() {
    return dropped;
  }

  public long runs() {
    return runs;
  }

  public boolean isComplete() {
    return complete;
  }

  private void add(FinalState state, Machine machine) {
    runs++;
    outcomes.computeIfAbsent(state, first -> new Run(machine.steps(), machine.history()));
    if (racy == null && machine.hasConflict()) {
      Verdict verdict =
          Checker.create().check(History.parse(machine.history()), Condition.RACE_FREEDOM);
      racy = verdict.outcome() == Verdict.Outcome.VIOLATED
          ? new Run(machine.steps(), machine.history())
          : null;
    }
  }
}
