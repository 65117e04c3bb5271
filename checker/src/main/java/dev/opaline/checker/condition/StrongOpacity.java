package dev.opaline.checker.condition;

import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.order.Node;
import dev.opaline.checker.order.Problem;
import dev.opaline.checker.order.Problem.Precedence;
import java.util.List;

/**
 * Definition 4.1 of Khyzha, Attiya, Gotsman and Rinetzky, "Safe Privatization in Transactional
 * Memory": some atomic history keeps {@link HappensBefore}.
 */
final class StrongOpacity {
  private StrongOpacity() {}

  static Finding decide(Judge judge) {
    Trace trace = judge.trace;
    List<Precedence> happensBefore = new HappensBefore(trace)
        .edges.stream()
            // The definition keeps only the pairs that are in the order of execution.
            .filter(edge -> edge.from().time() < edge.to().time())
            .map(edge -> new Precedence(
                edge.from().txn(), edge.to().txn(), edge.cause().label, edge.cause().reason))
            .toList();
    List<Node> nodes =
        trace.transactions().stream().map(txn -> Opacity.node(txn, Txn.NEVER)).toList();
    return judge.finding(judge.solveUntimed(
        Problem.of(nodes, trace.length()).inThreadOrder().keeping(happensBefore)));
  }
}
