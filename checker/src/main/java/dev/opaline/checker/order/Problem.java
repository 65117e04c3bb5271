package dev.opaline.checker.order;

import dev.opaline.checker.history.Txn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Is there an order of these nodes in which each one's operations are legal?
 *
 * @param nodes in the order of their transactions' beginnings
 * @param threaded the transactions that must follow those of them that their threads had ended
 * @param precedences further orders to keep, each from the last node of one transaction to the
 *     first of another
 * @param seesReleases whether a node that is not visible may see released writes; see
 *     {@link Glimpses}
 * @param length the length of the prefix that the nodes come from
 */
public record Problem(
    List<Node> nodes,
    Predicate<Txn> threaded,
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
    return new Problem(nodes, txn -> false, List.of(), false, length);
  }

  public Problem inThreadOrder() {
    return inThreadOrder(txn -> true);
  }

  Problem inThreadOrder(Predicate<Txn> bound) {
    return new Problem(nodes, bound, precedences, seesReleases, length);
  }

  boolean keepsThreadOrder() {
    return nodes.stream().map(Node::txn).anyMatch(threaded);
  }

  public Problem keeping(List<Precedence> orders) {
    return new Problem(nodes, threaded, orders, seesReleases, length);
  }

  public Problem seeingReleases() {
    return new Problem(nodes, threaded, precedences, true, length);
  }

  Problem with(List<Node> otherNodes) {
    return new Problem(otherNodes, threaded, precedences, seesReleases, length);
  }

  int threadCount() {
    return (int) nodes.stream().map(node -> node.txn().thread()).distinct().count();
  }

  /** The given precedences and those of thread order. Some may name transactions with no node. */
  List<Precedence> allPrecedences() {
    List<Precedence> all = new ArrayList<>(precedences);
    Map<String, Txn> lastEnded = new HashMap<>();
    for (Txn txn : nodes.stream().map(Node::txn).filter(threaded).toList()) {
      Txn before = lastEnded.get(txn.thread());
      if (before != null && before != txn) {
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
