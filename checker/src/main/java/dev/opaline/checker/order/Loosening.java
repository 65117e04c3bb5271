package dev.opaline.checker.order;

import static java.util.stream.Collectors.toSet;

import dev.opaline.checker.history.Txn;
import dev.opaline.checker.order.Solution.Impossible;
import dev.opaline.checker.order.Solution.Order;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Solves a problem that real time does not bind. Such a problem has far more orders to try, yet the
 * order of a real run is nearly always close to real time, and keeps each thread's order. So this
 * assumes those at first, and gives them up by degrees.
 */
final class Loosening {
  /** How many events earlier than its beginning a transaction may stand, in each attempt. */
  private static final int[] SLACKS = {32, 256, 2048};

  /** The attempts that are by far the likeliest to succeed may take half the time. */
  private static final double LIKELY_SHARE = 0.5;

  private static final double SLACK_SHARE = 0.2;

  private final Problem problem;
  private final Solver solver;
  private final Budget budget;
  private final Table table;

  Loosening(Problem problem, Solver solver, Budget budget) {
    this.problem = problem;
    this.solver = solver;
    this.budget = budget;
    table = new Table(problem);
  }

  Solution solve() {
    int threads = problem.threadCount();
    boolean prunable = table.isPolygraph() && threads <= Pruning.MAX_LANES;
    if (prunable && problem.keepsThreadOrder()) {
      return solver.solve(table);
    }
    int needed = leastSlack();
    return Solver.refute(table, ForcedOrder.of(table))
        .or(() -> needed == 0 ? inRealTime() : Optional.empty())
        .or(() ->
            table.isPolygraph() && threads < table.size() ? inThreadOrder() : Optional.empty())
        .or(() -> findWithSlack(needed))
        .orElseGet(() -> solver.solve(table));
  }

  private Optional<Solution> inRealTime() {
    return solver
        .tryWithin(LIKELY_SHARE, timed(0))
        .flatMap(answer ->
            answer instanceof Impossible none ? refuteNear(involvedIn(none)) : Optional.of(answer));
  }

  /** Lets the transactions that stand in the way leave their threads, for half the time. */
  private Optional<Solution> inThreadOrder() {
    Set<Txn> freed = new HashSet<>();
    double reserve = (1 - LIKELY_SHARE) * budget.remainingNanos();
    while (!problem.keepsThreadOrder() && budget.remainingNanos() > reserve) {
      Optional<Solution> answer =
          solver.tryWithin(LIKELY_SHARE, problem.inThreadOrder(txn -> !freed.contains(txn)));
      if (!(answer.orElse(null) instanceof Impossible none)) {
        return answer;
      }
      Set<Txn> involved = involvedIn(none);
      Optional<Solution> refutation = refuteNear(involved);
      if (refutation.isPresent() || !freed.addAll(involved)) {
        return refutation;
      }
    }
    return Optional.empty();
  }

  private Set<Txn> involvedIn(Impossible stricter) {
    return solver.core(stricter).problem().nodes().stream().map(Node::txn).collect(toSet());
  }

  /** What has no order under an assumption often has none at all. */
  private Optional<Solution> refuteNear(Set<Txn> involved) {
    Impossible guess = new Impossible(
        problem,
        problem.nodes().stream().filter(node -> involved.contains(node.txn())).toList());
    return new Core(guess, budget).convictsSuspects() ? Optional.of(guess) : Optional.empty();
  }

  private Optional<Solution> findWithSlack(int needed) {
    for (int slack : SLACKS) {
      if (needed <= slack && slack < problem.length()) {
        Optional<Solution> answer = solver.tryWithin(SLACK_SHARE, timed(slack));
        if (answer.orElse(null) instanceof Order) {
          return answer;
        }
      }
    }
    return Optional.empty();
  }

  /** How far ahead any read's only source is. A file that is sorted by thread has it far indeed. */
  private int leastSlack() {
    int slack = 0;
    for (int node = 0; node < table.size(); node++) {
      for (int version : table.mustBePlaced(node) ? table.reads(node) : Table.NOTHING) {
        if (table.sourceCount(version) == 1 && table.source(version) != Table.NONE) {
          Txn source = table.node(table.source(version)).txn();
          slack = Math.max(slack, source.begin() - table.node(node).txn().end());
        }
      }
    }
    return slack;
  }

  private Problem timed(int slack) {
    return problem.with(problem.nodes().stream()
        .map(node ->
            node.during(Math.max(0, node.txn().begin() - slack), node.txn().end()))
        .toList());
  }
}
