package dev.opaline.checker.condition;

import dev.opaline.checker.event.Finding;
import dev.opaline.checker.explain.Explanation;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Txn.Status;
import dev.opaline.checker.order.Core;
import dev.opaline.checker.order.Node;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Problem;
import dev.opaline.checker.order.Solution;
import dev.opaline.checker.order.Solution.Impossible;
import java.util.ArrayList;
import java.util.List;

/**
 * Figure 2 of Doherty, Groves, Luchangco and Moir, "Towards Formally Specifying and Verifying
 * Transactional Memory".
 *
 * <p>The automaton accepts a history exactly if these steps can be linearized. A writer that
 * commits validates and installs its state between its request and the response. And for each read,
 * some state since the transaction began agrees with all its reads so far.
 */
final class Tms2 {
  private static final String RULE = "Under TMS2 a writer takes effect while it commits, and ";
  private static final String AT_COMMIT = "all its reads must still hold then.";
  private static final String AT_READ =
      "a transaction's reads must all hold at one moment after it began.";

  private Tms2() {}

  static Finding decide(Judge judge) {
    List<Node> nodes = new ArrayList<>();
    for (Txn txn : judge.trace.transactions()) {
      List<Event> operations = txn.operationsAfter(Txn.NEVER);
      for (int i = 0; i < operations.size(); i++) {
        if (operations.get(i).kind() == Kind.READ && !isImpliedByNextRead(operations, i)) {
          Node snapshot = Node.of(txn, operations.subList(0, i + 1), Role.OBSERVER);
          nodes.add(snapshot.during(txn.begin(), operations.get(i).time()));
        }
      }
      boolean writes = operations.stream().anyMatch(event -> event.kind() == Kind.WRITE);
      if (writes && (txn.status() == Status.COMMITTED || txn.status() == Status.COMMIT_PENDING)) {
        Role role = txn.status() == Status.COMMITTED ? Role.VISIBLE : Role.OPTIONAL;
        nodes.add(Node.of(txn, operations, role).during(txn.request(), txn.end()));
      }
    }
    Solution solution = judge.solve(Problem.of(nodes, judge.trace.length()));
    return solution instanceof Impossible impossible
        ? judge.violated(() -> explain(judge, impossible))
        : judge.finding(solution);
  }

  /** What TMS2 forbids between transactions may look harmless, so its rule goes first. */
  private static Explanation explain(Judge judge, Impossible impossible) {
    Core core = judge.core(impossible);
    Explanation why = judge.explain(core, txn -> txn.operationsAfter(Txn.NEVER));
    List<Node> nodes = core.problem().nodes();
    boolean atRead = nodes.stream().anyMatch(node -> node.role() == Role.OBSERVER);
    return nodes.size() > 1 ? why.under(RULE + (atRead ? AT_READ : AT_COMMIT)) : why;
  }

  /** If no other transaction does anything in between, a state for the next read does for this. */
  private static boolean isImpliedByNextRead(List<Event> operations, int index) {
    for (int next = index + 1; next < operations.size(); next++) {
      if (operations.get(next).kind() == Kind.READ) {
        return operations.get(next).time() - operations.get(index).time() == next - index;
      }
    }
    return false;
  }
}
