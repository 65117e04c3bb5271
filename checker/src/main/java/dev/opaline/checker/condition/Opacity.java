package dev.opaline.checker.condition;

import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.order.Node;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Problem;
import dev.opaline.checker.order.Solution;
import java.util.List;

/**
 * Definitions 1 and 2 of Siek and Wojciechowski, "Proving Opacity of Transactional Memory with
 * Early Release", which follow Guerraoui and Kapalka.
 */
final class Opacity {
  private Opacity() {}

  /** Every prefix is final-state opaque. */
  static Solution solve(Judge judge) {
    return Prefixes.solveAll(
        judge.trace,
        length -> judge.solve(finalState(judge.trace, length)),
        Prefixes::withEarlyReads);
  }

  /** Every transaction is legal, in real-time order, after those before it that commit. */
  static Problem finalState(Trace trace, int length) {
    List<Node> nodes = trace.transactions().stream()
        .takeWhile(txn -> txn.begin() < length)
        .map(txn -> node(txn, length).inRealTime(length))
        .toList();
    return Problem.of(nodes, length);
  }

  /** A transaction in any completion of a prefix. */
  static Node node(Txn txn, int length) {
    Role role = switch (txn.statusAfter(length)) {
      case COMMITTED -> Role.VISIBLE;
      case COMMIT_PENDING -> Role.EITHER;
      case LIVE, ABORTED -> Role.OBSERVER;
    };
    return Node.of(txn, txn.operationsAfter(length), role);
  }
}
