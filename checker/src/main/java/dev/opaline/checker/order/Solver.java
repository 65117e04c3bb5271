package dev.opaline.checker.order;

import dev.opaline.checker.history.ClaimedOrder;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Solution.Impossible;
import dev.opaline.checker.order.Solution.Order;
import dev.opaline.checker.order.Solution.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Solves problems, from the cheapest method to the dearest. Every order found is replayed. */
public final class Solver {
  private final Optional<ClaimedOrder> claimed;
  private final Budget budget;

  public Solver(Optional<ClaimedOrder> claimed, Budget budget) {
    this.claimed = claimed;
    this.budget = budget;
  }

  /** Throws {@link Budget.Exhausted} rather than guess. */
  public Solution solve(Problem problem) {
    return asClaimed(problem).orElseGet(() -> solve(new Table(problem)));
  }

  /** Solves a problem whose nodes real time does not bind; see {@link Loosening}. */
  public Solution solveUntimed(Problem problem) {
    return asClaimed(problem).orElseGet(() -> new Loosening(problem, this, budget).solve());
  }

  Solution solve(Table table) {
    Graph forced = ForcedOrder.of(table);
    Solution solution = refute(table, forced)
        .orElseGet(() -> table.isPolygraph()
            ? new Polygraph(table, forced, budget).solve()
            : new Search(table, budget).run());
    if (solution instanceof Order order && !Replay.accepts(table.problem, order, budget)) {
      throw new AssertionError("The order that was found fails its replay");
    }
    return solution;
  }

  /** Returns nothing if the answer takes more than this share of the time that is left. */
  Optional<Solution> tryWithin(double share, Problem problem) {
    try {
      Solver brief = new Solver(claimed, budget.slice((long) (share * budget.remainingNanos())));
      return Optional.of(brief.solve(problem));
    } catch (Budget.Exhausted notQuickly) {
      return Optional.empty();
    }
  }

  /** Returns what shows without any search that there is no order, if anything does. */
  static Optional<Solution> refute(Table table, Graph forced) {
    int hopeless = table.firstHopelessNode();
    int[] suspects = hopeless == Table.NONE
        ? Arrays.stream(forced.findCycle()).map(forced::tail).toArray()
        : new int[] {hopeless};
    return suspects.length == 0 ? Optional.empty() : Optional.of(table.impossible(suspects));
  }

  /** Returns as few of an impossible problem's nodes as are still impossible by themselves. */
  public Core core(Impossible impossible) {
    return new Core(impossible, budget).find();
  }

  private Optional<Solution> asClaimed(Problem problem) {
    budget.requireTime();
    return claimed
        .map(order -> inClaimedOrder(problem, order))
        .filter(order -> Replay.accepts(problem, order, budget))
        .map(Solution.class::cast);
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
