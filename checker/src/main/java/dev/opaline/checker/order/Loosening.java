package dev.opaline.checker.order;

import static java.util.stream.Collectors.toSet;

import dev.opaline.checker.history.Txn;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/**
 * Solves a problem that real time does not bind. Such a problem has far more orders to try, yet the
 * order of a real run is nearly always close to real time. So this keeps real time at first, and
 * gives it up by degrees.
 */
final class Loosening {
  /** How many events earlier than its beginning a transaction may stand, in each attempt. */
  private static final int[] SLACKS = {32, 256, 2048};

  /** The first attempt is by far the likeliest to succeed, so it may take half the time. */
  private static final double STRICT_SHARE = 0.5;

  private static final double SLACK_SHARE = 0.2;

  private final Problem problem;
  private final Solver solver;
  private final Budget budget;

  Loosening(Problem problem, Solver solver, Budget budget) {
    this.problem = problem;
    this.solver = solver;
    this.budget = budget;
  }

  Solution solve() {
    Optional<Solution> strict = solver.tryWithin(STRICT_SHARE, timed(0));
    return strict
        .filter(Solution.Order.class::isInstance)
        .or(this::refute)
        .or(() -> strict.flatMap(impossible -> refuteNear((Solution.Impossible) impossible)))
        .or(this::findWithSlack)
        .orElseGet(() -> solver.solve(problem));
  }

  private Optional<Solution> refute() {
    Table table = new Table(problem);
    return Solver.refute(table, ForcedOrder.of(table));
  }

  /** What has no order in real time often has none at all. */
  private Optional<Solution> refuteNear(Solution.Impossible inRealTime) {
    Set<Txn> involved =
        solver.core(inRealTime).problem().nodes().stream().map(Node::txn).collect(toSet());
    Solution.Impossible guess = new Solution.Impossible(
        problem,
        problem.nodes().stream().filter(node -> involved.contains(node.txn())).toList());
    return new Core(guess, budget).convictsSuspects() ? Optional.of(guess) : Optional.empty();
  }

  private Optional<Solution> findWithSlack() {
    return Arrays.stream(SLACKS)
        .filter(slack -> slack < problem.length())
        .mapToObj(slack -> solver.tryWithin(SLACK_SHARE, timed(slack)))
        .flatMap(Optional::stream)
        .filter(Solution.Order.class::isInstance)
        .findFirst();
  }

  private Problem timed(int slack) {
    return problem.with(problem.nodes().stream()
        .map(node ->
            node.during(Math.max(0, node.txn().begin() - slack), node.txn().end()))
        .toList());
  }
}
