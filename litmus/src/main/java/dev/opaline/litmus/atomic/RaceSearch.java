package dev.opaline.litmus.atomic;

import dev.opaline.litmus.atomic.Machine.Ending;
import dev.opaline.litmus.bounds.Deadline;
import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.States;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Whether a program has a data race: Definition 3.3 of Khyzha, Attiya, Gotsman and Rinetzky, "Safe
 * Privatization in Transactional Memory". As there, any attempt may abort and its accesses still
 * count, and so do those of a run that never ends. The search is breadth first, for a short run.
 */
public final class RaceSearch {
  /** A race in words, and a run that ends with its later access. */
  public record Race(String explanation, SerialRun run) {}

  private final Visits visits;
  private final Predicate<Machine> counts;
  private final Deque<Machine> open = new ArrayDeque<>();
  private @Nullable Machine racy;

  private RaceSearch(Visits visits, boolean assumes) {
    this.visits = visits;
    this.counts = assumes ? new Assumptions(visits)::canHoldAfter : machine -> true;
  }

  /** Leaves out a race if every way to go on from it breaks an assumption. */
  public static RaceSearch of(Program program, Unrolling unrolling, Deadline deadline) {
    return of(program, Assumptions.areMadeIn(program), unrolling, deadline);
  }

  private static RaceSearch of(
      Program program, boolean assumes, Unrolling unrolling, Deadline deadline) {
    List<Access> watched = Access.thatMightRace(program);
    States states = States.forAccesses(program);
    for (Unrolling bound = unrolling; ; ) {
      RaceSearch search = new RaceSearch(new Visits(bound, deadline), assumes);
      if (!watched.isEmpty()) {
        search.run(new Machine(states, bound.rounds(), watched));
      }
      Optional<Unrolling> higher = search.visits.nextBound();
      if (search.racy != null || higher.isEmpty()) {
        return search;
      }
      bound = higher.get();
    }
  }

  /** Also counts a race in a run that later breaks an assumption. */
  public static RaceSearch inAnyRun(Program program, Unrolling unrolling, Deadline deadline) {
    return of(program, false, unrolling, deadline);
  }

  public Optional<Race> race() {
    return Optional.ofNullable(racy).map(end -> new Race(end.race().orElseThrow(), end.run()));
  }

  /** Nothing if a bound leaves it open. */
  public Optional<Boolean> isRacy() {
    return racy != null || visits.gap().isEmpty() ? Optional.of(racy != null) : Optional.empty();
  }

  public Visits visits() {
    return visits;
  }

  private void run(Machine start) {
    visit(start);
    while (racy == null && !open.isEmpty() && visits.mayGoOn()) {
      Machine machine = open.remove();
      for (Machine next : machine.successors()) {
        visit(next);
        // Had it lost, its accesses would stand, and yet nobody would learn of them by reading.
        if (next.hasCommittedWrites()) {
          visit(machine.afterLosing(next));
        }
      }
    }
  }

  private void visit(Machine machine) {
    if (racy != null || machine.ending() == Ending.DROPPED) {
      return;
    }
    if (machine.race().isPresent()) {
      racy = counts.test(machine) ? machine : null;
    } else if (machine.ending() == Ending.CUT) {
      visits.noteCut();
    } else if (machine.ending() != Ending.FAULTED
        && visits.add(List.of(machine.state(), machine.order().state()))) {
      open.add(machine);
    }
  }
}
