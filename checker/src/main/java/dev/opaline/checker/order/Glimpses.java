package dev.opaline.checker.order;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Solution.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Legality under last-use opacity. A step that is not visible may also see any invisible steps
 * before it that do not precede it in real time. Of each it sees the operations on the variables
 * that the step wrote and released, and all that it sees must be legal together.
 */
final class Glimpses {
  private record Value(Variable variable, long bits) {
    static Value of(Event access) {
      return new Value(access.variable(), access.value());
    }
  }

  private final Map<Txn, Set<Variable>> released = new HashMap<>();
  private final Set<Value> releasedValues = new HashSet<>();

  Glimpses(Problem problem) {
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
        && releasedValues.contains(Value.of(read));
  }

  boolean mightExplainAny(Node node) {
    return node.operations().stream().anyMatch(event -> mightExplain(node, event));
  }

  /** Whether the node has anything to show while it is not visible. */
  boolean releases(Node node) {
    return released.containsKey(node.txn());
  }

  /**
   * Whether a step is legal after these, with the best choice of what to see. The visible ones
   * among them must be legal without glimpses.
   */
  boolean allow(List<Step> before, Step step, Budget budget) {
    budget.requireTime();
    Node viewer = step.node();
    Set<Value> wanted = new HashSet<>();
    Set<Variable> affected = new HashSet<>();
    readsOf(viewer.operations()).forEach(wanted::add);
    viewer.operations().forEach(event -> affected.add(event.variable()));
    List<Views.Part> parts = new ArrayList<>();
    // Backwards, since a glimpse can only help if something after it reads a value that it leaves.
    for (int place = before.size() - 1; place >= 0; place--) {
      Node node = before.get(place).node();
      if (before.get(place).visible()) {
        readsOf(node.operations()).forEach(wanted::add);
        parts.add(new Views.Part(node.operations(), false));
      } else if (!step.visible() && node.end() > viewer.start() && releases(node)) {
        List<Event> shown = shownBy(node);
        if (shown.stream()
            .anyMatch(event -> event.kind() == Kind.WRITE && wanted.contains(Value.of(event)))) {
          readsOf(shown).forEach(wanted::add);
          shown.forEach(event -> affected.add(event.variable()));
          parts.add(new Views.Part(shown, true));
        }
      }
    }
    Collections.reverse(parts);
    return Views.someIsLegal(
        parts.stream().map(part -> part.on(affected)).toList(), viewer.operations(), budget);
  }

  private List<Event> shownBy(Node node) {
    Set<Variable> variables = released.getOrDefault(node.txn(), Set.of());
    return node.operations().stream()
        .filter(event -> variables.contains(event.variable()))
        .toList();
  }

  private static Stream<Value> readsOf(List<Event> operations) {
    return operations.stream().filter(event -> event.kind() == Kind.READ).map(Value::of);
  }
}
