package dev.opaline.checker.order;

import dev.opaline.checker.history.ClaimedOrder;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Solution.Impossible;
import dev.opaline.checker.order.Solution.Order;
import dev.opaline.checker.order.Solution.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Solves problems, from the cheapest method to the dearest. Every order found is replayed. */
public final class Solver {
  /** A search that has not got through in so many steps for each node has met something hard. */
  private static final int EASY_STEPS_PER_NODE = 3;

  private static final int BRIEF_FRACTION = 4;

  private final Optional<ClaimedOrder> claimed;
  private final Budget budget;

  public Solver(Optional<ClaimedOrder> claimed, Budget budget) {
    this.claimed = claimed;
    this.budget = budget;
  }

  /** Throws {@link Budget.Exhausted} rather than guess. */
  public Solution solve(Problem problem) {
    budget.requireTime();
    Optional<Order> hint = claimed.map(order -> inClaimedOrder(problem, order));
    if (hint.isPresent() && Replay.accepts(problem, hint.get())) {
      return hint.get();
    }
    Solution solution = infer(new Table(problem));
    if (solution instanceof Order order && !Replay.accepts(problem, order)) {
      throw new AssertionError("The order that was found fails its replay");
    }
    return solution;
  }

  /** Returns an order if one is found in a small part of the time that is left. */
  public Optional<Solution> tryBriefly(Problem problem) {
    try {
      Solver brief = new Solver(claimed, budget.slice(budget.remainingNanos() / BRIEF_FRACTION));
      return Optional.of(brief.solve(problem)).filter(Order.class::isInstance);
    } catch (Budget.Exhausted notQuickly) {
      return Optional.empty();
    }
  }

  private Solution infer(Table table) {
    int flawed = table.firstHopelessNode();
    if (flawed != Table.NONE) {
      return table.impossible(flawed);
    }
    Graph forced = ForcedOrder.of(table);
    int[] cycle = forced.findCycle();
    if (cycle.length > 0) {
      return table.impossible(cycle);
    }
    if (!table.isPolygraph()) {
      return new Search(table, budget).run(Long.MAX_VALUE).orElseThrow();
    }
    return new Search(table, budget)
        .run(EASY_STEPS_PER_NODE * (table.size() + 10L))
        .orElseGet(() -> new Polygraph(table, forced, budget).solve());
  }

  /** Returns as few of an impossible problem's nodes as are still impossible by themselves. */
  public Problem core(Impossible impossible) {
    return new Core(impossible, budget).find();
  }

  private static Order inClaimedOrder(Problem problem, ClaimedOrder order) {
    List<Step> steps = new ArrayList<>();
    for (Node node : problem.nodes()) {
      if (node.role() != Role.OPTIONAL) {
        steps.add(new Step(node, node.role() == Role.VISIBLE));
      }
    }
    steps.sort((one, other) -> order.compare(one.node().txn(), other.node().txn()));
    return new Order(steps);
  }
}
