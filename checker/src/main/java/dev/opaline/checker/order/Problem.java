package dev.opaline.checker.order;

import dev.opaline.checker.history.Txn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Is there an order of these nodes in which each one's operations are legal?
 *
 * @param nodes in the order of their transactions' beginnings
 * @param keepsThreadOrder whether a node must follow those that its thread had ended
 * @param precedences further orders to keep; they need one node at most for each transaction
 * @param seesReleases whether a node that is not visible may see released writes; see
 *     {@link Glimpses}
 * @param length the length of the prefix that the nodes come from
 */
public record Problem(
    List<Node> nodes,
    boolean keepsThreadOrder,
    List<Precedence> precedences,
    boolean seesReleases,
    int length) {

  /**
   * One transaction must come before another.
   *
   * @param reason a sentence, with {@code %1$s} and {@code %2$s} for the two
   */
  public record Precedence(Txn before, Txn after, String label, String reason) {}

  public static Problem of(List<Node> nodes, int length) {
    return new Problem(nodes, false, List.of(), false, length);
  }

  public Problem inThreadOrder() {
    return new Problem(nodes, true, precedences, seesReleases, length);
  }

  public Problem keeping(List<Precedence> orders) {
    return new Problem(nodes, keepsThreadOrder, orders, seesReleases, length);
  }

  public Problem seeingReleases() {
    return new Problem(nodes, keepsThreadOrder, precedences, true, length);
  }

  Problem with(List<Node> otherNodes) {
    return new Problem(otherNodes, keepsThreadOrder, precedences, seesReleases, length);
  }

  /** The given precedences and those of thread order. Some may name transactions with no node. */
  List<Precedence> allPrecedences() {
    List<Precedence> all = new ArrayList<>(precedences);
    Map<String, Txn> lastEnded = new HashMap<>();
    for (Node node : keepsThreadOrder ? nodes : List.<Node>of()) {
      Txn txn = node.txn();
      Txn before = lastEnded.get(txn.thread());
      if (before != null) {
        all.add(
            new Precedence(before, txn, "thread order", "%s came before %s on the same thread."));
      }
      if (txn.end() != Txn.NEVER) {
        lastEnded.put(txn.thread(), txn);
      }
    }
    return all;
  }
}
