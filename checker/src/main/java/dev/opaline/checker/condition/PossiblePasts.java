package dev.opaline.checker.condition;

import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Txn.Status;
import dev.opaline.checker.order.Node;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Problem;
import dev.opaline.checker.order.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * TMS1 and WRC. In every prefix the committed transactions are strictly serializable, and each
 * response is legal after some <em>possible past</em>: transactions that have asked to commit, with
 * all the committed ones that precede any of them. The two differ only in when one that has aborted
 * may be part of that past.
 */
final class PossiblePasts {
  private final Judge judge;
  private final Trace trace;

  /** No member of a past may have aborted before this time of another's. */
  private final ToIntFunction<Txn> arrival;

  private PossiblePasts(Judge judge, ToIntFunction<Txn> arrival) {
    this.judge = judge;
    this.trace = judge.trace;
    this.arrival = arrival;
  }

  /**
   * Definition 6 of Attiya, Gotsman, Hans and Rinetzky, "Safety of Live Transactions in
   * Transactional Memory: TMS is Necessary and Sufficient". No member precedes another in real time
   * unless it committed.
   */
  static Finding tms1(Judge judge) {
    return judge.finding(new PossiblePasts(judge, Txn::begin).solve());
  }

  /**
   * Figure 1 of Doherty, Groves, Luchangco and Moir, "Towards Formally Specifying and Verifying
   * Transactional Memory". One snapshot finds all the members committed or commit-pending.
   */
  static Finding wrc(Judge judge) {
    return judge.finding(new PossiblePasts(judge, Txn::request).solve());
  }

  /** An opaque order gives every response a past at once. */
  private Solution solve() {
    return Outliers.solve(
        judge,
        outliers -> Prefixes.solveAll(
            trace,
            length -> judge.solve(opacityWithout(outliers, length)),
            Prefixes::withEarlyReads),
        // The past that served the response before serves a write too.
        outlier -> outlier.operationsAfter(Txn.NEVER).stream()
            .filter(operation -> operation.kind() != Kind.WRITE)
            .map(response -> judge.solve(pastOf(response))));
  }

  /** An outlier has to be legal here only where it counts as committed. */
  private Problem opacityWithout(Set<Txn> outliers, int length) {
    List<Node> nodes = new ArrayList<>();
    for (Node node : Opacity.finalState(trace, length).nodes()) {
      if (node.role() == Role.VISIBLE || !outliers.contains(node.txn())) {
        nodes.add(node);
      } else if (node.role() == Role.EITHER) {
        nodes.add(Node.of(node.txn(), node.operations(), Role.OPTIONAL).inRealTime(length));
      }
    }
    return Problem.of(nodes, length);
  }

  private Problem pastOf(Event response) {
    int length = response.time() + 1;
    Txn reader = response.txn();
    List<Node> nodes = new ArrayList<>();
    for (Txn txn : trace.transactions()) {
      boolean aborted = txn.statusAfter(length) == Status.ABORTED;
      boolean precedes = txn.end() < reader.begin();
      if (txn == reader) {
        nodes.add(Opacity.node(txn, length).inRealTime(length).present(txn.begin(), Txn.NEVER));
      } else if (txn.request() < length && !(aborted && precedes)) {
        Node member =
            Node.of(txn, txn.operationsAfter(length), precedes ? Role.VISIBLE : Role.OPTIONAL);
        nodes.add(
            aborted
                ? member.during(txn.begin(), Txn.NEVER).present(arrival.applyAsInt(txn), txn.end())
                : member.inRealTime(length).present(arrival.applyAsInt(txn), Txn.NEVER));
      }
    }
    return Problem.of(nodes, length);
  }
}
