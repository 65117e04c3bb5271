package dev.opaline.checker.condition;

import static java.util.stream.Collectors.joining;

import dev.opaline.checker.Condition;
import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.explain.Explanation;
import dev.opaline.checker.history.ClaimedOrder;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.order.Budget;
import dev.opaline.checker.order.Core;
import dev.opaline.checker.order.Problem;
import dev.opaline.checker.order.Solution;
import dev.opaline.checker.order.Solution.Impossible;
import dev.opaline.checker.order.Solution.Order;
import dev.opaline.checker.order.Solver;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** One check of one trace: solves a condition's problems, and makes a verdict of the answer. */
final class Judge {
  private static final int NAMED = 20;

  final Trace trace;
  private final Condition condition;
  private final Solver solver;

  Judge(Condition condition, Trace trace, Budget budget) {
    this.condition = condition;
    this.trace = trace;
    this.solver = new Solver(ClaimedOrder.of(trace), budget);
  }

  Solution solve(Problem problem) {
    return solver.solve(problem);
  }

  Solution solveUntimed(Problem problem) {
    return solver.solveUntimed(problem);
  }

  Core core(Impossible impossible) {
    return solver.core(impossible);
  }

  Finding finding(Solution solution) {
    return finding(solution, txn -> txn.operationsAfter(Txn.NEVER));
  }

  Finding finding(Solution solution, Function<Txn, List<Event>> operations) {
    if (solution instanceof Order order) {
      return holds(
          "order",
          order.steps().stream().map(step -> step.node().txn()).distinct().toList());
    }
    return violated(() -> explain(core((Impossible) solution), operations));
  }

  Explanation explain(Core core, Function<Txn, List<Event>> operations) {
    return Explanation.of(core, condition, trace, operations);
  }

  /** Explaining runs the user's code, such as a value's {@code toString}, and more searches. */
  Finding violated(Supplier<Explanation> explainer) {
    try {
      Explanation why = explainer.get();
      return new Finding(condition, Outcome.VIOLATED, why.text(), why.evidence());
    } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError failure) {
      return new Finding(
          condition,
          Outcome.VIOLATED,
          "The violation is certain, but it could not be explained: " + failure + ".");
    }
  }

  Finding holds(String kind, List<Txn> order) {
    String names = order.stream().limit(NAMED).map(Txn::name).collect(joining(", "));
    String rest = order.size() > NAMED ? ", and " + (order.size() - NAMED) + " more" : "";
    String text = order.isEmpty()
        ? "No transaction needs a place in the order."
        : "A legal " + kind + " is " + names + rest + ".";
    return new Finding(condition, Outcome.HOLDS, text, Evidence.ofOrder(order));
  }
}
