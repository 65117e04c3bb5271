package dev.opaline.checker.condition;

import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Claims;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.ListVersions;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.order.Node;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Problem;
import dev.opaline.checker.order.Replay;
import dev.opaline.checker.order.Solution;
import dev.opaline.checker.order.Solution.Order;
import dev.opaline.checker.order.Solution.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The committed transactions, with some of the commit-pending ones, have a legal serial order. */
final class Serializability {
  private Serializability() {}

  static Finding plain(Judge judge) {
    return decide(judge, false, problem -> problem);
  }

  static Finding session(Judge judge) {
    return decide(judge, false, Problem::inThreadOrder);
  }

  static Finding strict(Judge judge) {
    return decide(judge, true, problem -> problem);
  }

  static Problem problem(Trace trace, boolean realTime, Function<Txn, List<Event>> operations) {
    int length = trace.length();
    List<Node> nodes = new ArrayList<>();
    for (Txn txn : trace.transactions()) {
      Txn.Status status = txn.statusAfter(length);
      if (status == Txn.Status.COMMITTED || status == Txn.Status.COMMIT_PENDING) {
        Role role = status == Txn.Status.COMMITTED ? Role.VISIBLE : Role.OPTIONAL;
        Node node = Node.of(txn, operations.apply(txn), role);
        nodes.add(realTime ? node.inRealTime(length) : node);
      }
    }
    return Problem.of(nodes, length);
  }

  private static Finding decide(Judge judge, boolean realTime, UnaryOperator<Problem> terms) {
    Trace trace = judge.trace;
    ListVersions lists = new ListVersions(trace);
    Problem problem = terms.apply(problem(trace, realTime, lists::operations));
    Solution solution = realTime ? judge.solve(problem) : judge.solveUntimed(problem);
    if (solution instanceof Order order) {
      replayAsRecorded(order, trace);
    }
    return judge.finding(solution, lists::operations);
  }

  /** The solver's own replay has seen the lists only as registers. */
  static void replayAsRecorded(Order order, Trace trace) {
    if (!trace.hasObjects()) {
      return;
    }
    List<Step> steps = order.steps().stream()
        .map(Step::node)
        .map(node -> node.with(node.operations().stream()
            .filter(event -> !Claims.isClaim(event))
            .map(event -> trace.events().get(event.time()))
            .distinct()
            .toList()))
        .map(node -> new Step(node, true))
        .toList();
    if (!Replay.illegalSteps(steps).isEmpty()) {
      throw new AssertionError("The order that was found fails its replay");
    }
  }
}
