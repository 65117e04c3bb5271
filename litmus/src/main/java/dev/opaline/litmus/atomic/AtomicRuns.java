package dev.opaline.litmus.atomic;

import dev.opaline.litmus.atomic.Machine.Ending;
import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.States;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How a program can end if transactions and plain accesses go one at a time. This is the strongly
 * atomic semantics of Khyzha, Attiya, Gotsman and Rinetzky.
 */
public final class AtomicRuns {
  private final Set<FinalState> outcomes = new LinkedHashSet<>();
  private final Visits visits;
  private @Nullable Machine witness;
  private boolean getsStuck;

  private AtomicRuns(Unrolling unrolling, Deadline deadline) {
    visits = new Visits(unrolling, deadline);
  }

  /** Finds every final state that {@code states} tells apart, or stops at one that is wanted. */
  public static AtomicRuns of(
      States states, Predicate<FinalState> wanted, Unrolling unrolling, Deadline deadline) {
    for (Unrolling bound = unrolling; ; ) {
      AtomicRuns runs = new AtomicRuns(bound, deadline);
      runs.search(new Machine(states, bound.rounds(), List.of()), wanted);
      Optional<Unrolling> higher = runs.visits.nextBound();
      if (runs.witness != null || higher.isEmpty()) {
        return runs;
      }
      bound = higher.get();
    }
  }

  public Set<FinalState> outcomes() {
    return outcomes;
  }

  /** A run that ends in a wanted state. */
  public Optional<SerialRun> witness() {
    return Optional.ofNullable(witness).map(Machine::run);
  }

  /** Whether a run was found in which all that are left wait for ever. */
  public boolean getsStuck() {
    return getsStuck;
  }

  /** Whether there is no other outcome. */
  public boolean isComplete() {
    return witness == null && visits.gap().isEmpty();
  }

  public Visits visits() {
    return visits;
  }

  private void search(Machine start, Predicate<FinalState> wanted) {
    Deque<Machine> open = new ArrayDeque<>(List.of(start));
    visits.add(start.state());
    while (!open.isEmpty() && visits.mayGoOn()) {
      Machine machine = open.pop();
      Optional<FinalState> end = machine.finalState();
      if (end.isEmpty()) {
        expand(machine, open);
      } else if (outcomes.add(end.get()) && wanted.test(end.get())) {
        witness = machine;
        return;
      }
    }
  }

  private void expand(Machine machine, Deque<Machine> open) {
    List<Machine> successors = machine.successors();
    getsStuck |= successors.stream().allMatch(next -> next.ending() == Ending.WAITED);
    for (int thread = successors.size() - 1; thread >= 0; thread--) {
      Machine next = successors.get(thread);
      if (next.ending() == Ending.CUT) {
        visits.noteCut();
      } else if (next.ending() == Ending.FAULTED
          || (next.ending() == Ending.MOVED && visits.add(next.state()))) {
        open.push(next);
      }
    }
  }
}
