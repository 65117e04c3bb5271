package dev.opaline.checker.order;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.opaline.checker.Specification;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Problem.Precedence;
import dev.opaline.checker.order.Solution.Order;
import dev.opaline.checker.order.Solution.Step;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Verifies an order by running it. It works from the events, and shares none of the solver's tables
 * or shortcuts, so that "holds" rests on this file alone, with {@link Glimpses} for last-use
 * opacity.
 */
public final class Replay {
  private Replay() {}

  static boolean accepts(Problem problem, Order order, Budget budget) {
    List<Step> steps = order.steps();
    return placesAllItMust(problem, steps)
        && keepsTimes(steps)
        && keepsPrecedences(problem, steps)
        && isLegal(problem, steps, budget);
  }

  /** The places of the steps that are not legal after the visible steps before them. */
  public static BitSet illegalSteps(List<Step> steps) {
    BitSet illegal = new BitSet();
    Map<Variable, Object> state = new HashMap<>();
    for (int place = 0; place < steps.size(); place++) {
      Step step = steps.get(place);
      Map<Variable, Object> changes = new HashMap<>();
      illegal.set(
          place, !step.node().operations().stream().allMatch(event -> run(event, state, changes)));
      if (step.visible()) {
        state.putAll(changes);
      }
    }
    return illegal;
  }

  private static boolean isLegal(Problem problem, List<Step> steps, Budget budget) {
    BitSet illegal = illegalSteps(steps);
    if (illegal.isEmpty() || !problem.seesReleases()) {
      return illegal.isEmpty();
    }
    Glimpses glimpses = new Glimpses(problem);
    return illegal.stream()
        .allMatch(place -> !steps.get(place).visible()
            && glimpses.allow(steps.subList(0, place), steps.get(place), budget));
  }

  private static boolean run(
      Event event, Map<Variable, Object> state, Map<Variable, Object> changes) {
    Variable variable = event.variable();
    Specification<?> specification = variable.specification();
    Object initial = specification == null ? variable.initial() : specification.initial();
    Object current = changes.getOrDefault(variable, state.getOrDefault(variable, initial));
    if (event.kind() == Event.Kind.READ) {
      return current.equals(event.value());
    }
    Optional<?> next =
        specification == null ? Optional.of(event.value()) : apply(specification, current, event);
    next.ifPresent(value -> changes.put(variable, value));
    return next.isPresent();
  }

  @SuppressWarnings("unchecked") // The state came from the same specification.
  static <S> Optional<S> apply(Specification<S> specification, Object state, Event event) {
    return specification.apply((S) state, event.call());
  }

  private static boolean placesAllItMust(Problem problem, List<Step> steps) {
    Set<Node> placed = Collections.newSetFromMap(new IdentityHashMap<>(steps.size()));
    for (Step step : steps) {
      Role role = step.node().role();
      boolean fitsRole = role == Role.EITHER || step.visible() == (role != Role.OBSERVER);
      if (!fitsRole || !placed.add(step.node())) {
        return false;
      }
    }
    int lastStart = steps.stream().mapToInt(step -> step.node().start()).max().orElse(Node.ALWAYS);
    return problem.nodes().stream()
        .allMatch(node ->
            placed.contains(node) || (node.role() == Role.OPTIONAL && node.end() > lastStart));
  }

  private static boolean keepsTimes(List<Step> steps) {
    int lastStart = Node.ALWAYS;
    int lastArrival = Node.ALWAYS;
    int firstDeparture = Txn.NEVER;
    for (Step step : steps) {
      Node node = step.node();
      if (node.end() < lastStart) {
        return false;
      }
      lastStart = Math.max(lastStart, node.start());
      lastArrival = Math.max(lastArrival, node.arrived());
      firstDeparture = Math.min(firstDeparture, node.left());
    }
    return lastArrival < firstDeparture;
  }

  private static boolean keepsPrecedences(Problem problem, List<Step> steps) {
    List<Precedence> precedences = problem.allPrecedences();
    IntIntHashMap firsts = new IntIntHashMap(precedences.size());
    IntIntHashMap lasts = new IntIntHashMap(precedences.size());
    for (int place = 0; place < steps.size() && !precedences.isEmpty(); place++) {
      firsts.putIfAbsent(steps.get(place).node().txn().index(), place);
      lasts.put(steps.get(place).node().txn().index(), place);
    }
    return precedences.stream()
        .allMatch(each -> lasts.getOrDefault(each.before().index(), -1)
            < firsts.getOrDefault(each.after().index(), Integer.MAX_VALUE));
  }
}
