package dev.opaline.checker.order;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds whether some choice of optional parts makes a sequence of register operations legal. It
 * follows all choices at once, as the set of states that they lead to. A variable leaves those
 * states after its last use, so choices that concern different variables do not multiply.
 */
final class Views {
  private static final int BYTES_PER_ENTRY = 80;

  /** Operations that are seen all together or, if optional, not at all. */
  record Part(List<Event> operations, boolean optional) {
    Part on(Set<Variable> variables) {
      return new Part(
          operations.stream()
              .filter(event -> variables.contains(event.variable()))
              .toList(),
          optional);
    }
  }

  private final Budget budget;
  private Set<Map<Variable, Long>> states = Set.of(Map.of());

  private Views(Budget budget) {
    this.budget = budget;
  }

  /** The viewer's operations come after all the parts. */
  static boolean someIsLegal(List<Part> parts, List<Event> viewer, Budget budget) {
    Map<Variable, Event> lastUses = new HashMap<>();
    parts.forEach(
        part -> part.operations().forEach(event -> lastUses.put(event.variable(), event)));
    Map<Variable, List<Event>> own = viewer.stream()
        .collect(Collectors.groupingBy(Event::variable, HashMap::new, Collectors.toList()));
    Views views = new Views(budget);
    for (Part part : parts) {
      views.pass(part);
      for (Event event : part.operations()) {
        if (lastUses.get(event.variable()) == event) {
          views.retire(event.variable(), own.getOrDefault(event.variable(), List.of()));
          own.remove(event.variable());
        }
      }
    }
    own.forEach(views::retire);
    return !views.states.isEmpty();
  }

  private void pass(Part part) {
    if (!part.operations().isEmpty()) {
      advance(part.operations(), part.optional() ? new HashSet<>(states) : new HashSet<>(), null);
    }
  }

  private void retire(Variable variable, List<Event> lastOperations) {
    advance(lastOperations, new HashSet<>(), variable);
  }

  private void advance(
      List<Event> operations, Set<Map<Variable, Long>> next, @Nullable Variable retired) {
    for (Map<Variable, Long> before : states) {
      budget.step();
      budget.requireMemory(BYTES_PER_ENTRY * (before.size() + 1L) * (states.size() + next.size()));
      Map<Variable, Long> state = new HashMap<>(before);
      if (operations.stream().allMatch(event -> run(event, state))) {
        state.remove(retired);
        next.add(state);
      }
    }
    states = next;
  }

  private static boolean run(Event event, Map<Variable, Long> state) {
    if (event.kind() == Kind.WRITE) {
      state.put(event.variable(), event.value());
    }
    return state.getOrDefault(event.variable(), event.variable().initial()) == event.value();
  }
}
