package dev.opaline.litmus.atomic;

import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.Statement;
import dev.opaline.litmus.language.States.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells whether a run can go on without being dropped by an {@code assume}. */
final class Assumptions {
  private final Visits visits;

  /** The states from which no run ends, and every state on the way can lead to a false one. */
  private final Set<State> doomed = new HashSet<>();

  Assumptions(Visits visits) {
    this.visits = visits;
  }

  static boolean areMadeIn(Program program) {
    return program.statements().anyMatch(Statement.Assume.class::isInstance);
  }

  /** Whether it can end, or get to where it goes on or waits for ever with none false. */
  boolean canHoldAfter(Machine start) {
    Map<State, List<State>> sources = new HashMap<>(Map.of(start.state(), new ArrayList<>()));
    Deque<State> dropping = new ArrayDeque<>();
    Deque<Machine> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Machine machine = open.pop();
      if (machine.finalState().isPresent()) {
        return true;
      }
      if (!visits.mayGoOn()) {
        return false;
      }
      if (doomed.contains(machine.state()) || expand(machine, sources, open)) {
        dropping.add(machine.state());
      }
    }
    Set<State> all = Set.copyOf(sources.keySet());
    while (!dropping.isEmpty()) {
      List<State> before = sources.remove(dropping.pop());
      dropping.addAll(before == null ? List.of() : before);
    }
    if (sources.isEmpty()) {
      doomed.addAll(all);
    }
    return !sources.isEmpty();
  }

  /** Returns whether some thread's next move breaks an assumption. */
  private boolean expand(Machine machine, Map<State, List<State>> sources, Deque<Machine> open) {
    boolean drops = false;
    for (Machine next : machine.successors()) {
      switch (next.ending()) {
        case MOVED -> {
          if (!sources.containsKey(next.state())) {
            open.push(next);
          }
          sources.computeIfAbsent(next.state(), first -> new ArrayList<>()).add(machine.state());
        }
        case FAULTED -> open.push(next);
        case CUT -> visits.noteCut();
        case DROPPED -> drops = true;
        case WAITED -> {}
      }
    }
    return drops;
  }
}
