package dev.opaline.checker.order;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Solution.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Legality under last-use opacity. A step that is not visible may also see any invisible steps
 * before it that do not precede it in real time. Of each it sees the operations on the variables
 * that the step wrote and released, and all that it sees must be legal together.
 */
final class Glimpses {
  private record Value(Variable variable, long bits) {}

  private final Map<Txn, Set<Variable>> released = new HashMap<>();
  private final Set<Value> releasedValues = new HashSet<>();
  private final Budget budget;

  Glimpses(Problem problem) {
    this(problem, new Budget(Long.MAX_VALUE, Long.MAX_VALUE));
  }

  Glimpses(Problem problem, Budget budget) {
    this.budget = budget;
    for (Node node : problem.nodes()) {
      Map<Variable, Long> written = new HashMap<>();
      for (Event event :
          node.role() == Role.VISIBLE ? List.<Event>of() : node.txn().events()) {
        if (event.kind() == Kind.WRITE) {
          written.put(event.variable(), event.value());
        } else if (event.kind() == Kind.RELEASE && event.time() < problem.length()) {
          noteRelease(node.txn(), event.variable(), written);
        }
      }
    }
  }

  private void noteRelease(Txn txn, Variable variable, Map<Variable, Long> written) {
    Long value = written.get(variable);
    if (value != null) {
      released.computeIfAbsent(txn, first -> new HashSet<>()).add(variable);
      releasedValues.add(new Value(variable, value));
    }
  }

  /** Whether a read might have got its value from a glimpse, and so not from a visible step. */
  boolean mightExplain(Node node, Event read) {
    return node.role() != Role.VISIBLE
        && read.kind() == Kind.READ
        && releasedValues.contains(new Value(read.variable(), read.value()));
  }

  /** Whether a step is legal after these, with the best choice of what to see. */
  boolean allow(List<Step> before, Step step) {
    List<Node> candidates = new ArrayList<>();
    for (Step earlier : step.visible() ? List.<Step>of() : before) {
      Node node = earlier.node();
      if (!earlier.visible()
          && node.end() > step.node().start()
          && released.containsKey(node.txn())) {
        candidates.add(node);
      }
    }
    return allow(before, step.node(), candidates, new HashSet<>());
  }

  private boolean allow(List<Step> before, Node node, List<Node> undecided, Set<Txn> seen) {
    if (undecided.isEmpty()) {
      return isLegalSeeing(before, node, seen);
    }
    List<Node> rest = undecided.subList(1, undecided.size());
    if (allow(before, node, rest, seen)) {
      return true;
    }
    seen.add(undecided.get(0).txn());
    boolean allowed = allow(before, node, rest, seen);
    seen.remove(undecided.get(0).txn());
    return allowed;
  }

  private boolean isLegalSeeing(List<Step> before, Node node, Set<Txn> seen) {
    budget.requireTime();
    Map<Variable, Long> state = new HashMap<>();
    for (Step earlier : before) {
      Txn txn = earlier.node().txn();
      Set<Variable> shown = seen.contains(txn) ? released.getOrDefault(txn, Set.of()) : Set.of();
      for (Event event : earlier.node().operations()) {
        if ((earlier.visible() || shown.contains(event.variable())) && !run(event, state)) {
          return false;
        }
      }
    }
    return node.operations().stream().allMatch(event -> run(event, state));
  }

  private static boolean run(Event event, Map<Variable, Long> state) {
    if (event.kind() == Kind.WRITE) {
      state.put(event.variable(), event.value());
    }
    return state.getOrDefault(event.variable(), event.variable().initial()) == event.value();
  }
}
