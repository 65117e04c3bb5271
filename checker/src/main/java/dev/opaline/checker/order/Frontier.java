package dev.opaline.checker.order;

import static dev.opaline.checker.order.Table.NONE;

import dev.opaline.checker.history.Txn;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The nodes that time and precedence allow to be placed next. */
final class Frontier {
  private static final int LAST_ARRIVAL = 0;
  private static final int FIRST_DEPARTURE = 1;

  private final Table table;
  private final Trail trail;
  private final Chain byStart;
  private final Chain byEnd;
  private final int[] unplacedPredecessors;
  private final int[] sharedMoment = {Node.ALWAYS, Txn.NEVER};

  Frontier(Table table, Trail trail) {
    this.table = table;
    this.trail = trail;
    int[] nodes = IntStream.range(0, table.size())
        .filter(node -> table.role(node) != null)
        .toArray();
    byStart = new Chain(nodes);
    byEnd = new Chain(IntStream.of(nodes)
        .boxed()
        .sorted(Comparator.comparingInt(node -> table.node(node).end()))
        .mapToInt(Integer::intValue)
        .toArray());
    unplacedPredecessors = new int[table.size()];
    for (int node : nodes) {
      for (int i = 0; i < table.successors.size(node); i++) {
        unplacedPredecessors[table.successors.get(node, i)]++;
      }
    }
  }

  /** The next such node after this one, or the first after {@link Table#NONE}. */
  int after(int previous) {
    int node = byStart.after(previous);
    int deadline = node == NONE ? 0 : table.node(mostUrgent()).end();
    for (; node != NONE && table.node(node).start() <= deadline; node = byStart.after(node)) {
      Node candidate = table.node(node);
      if (unplacedPredecessors[node] == 0
          && candidate.arrived() < sharedMoment[FIRST_DEPARTURE]
          && candidate.left() > sharedMoment[LAST_ARRIVAL]) {
        return node;
      }
    }
    return NONE;
  }

  /** The unplaced node that starts first. */
  int earliest() {
    return byStart.after(NONE);
  }

  /** The unplaced node that ends first. */
  int mostUrgent() {
    return byEnd.after(NONE);
  }

  void remove(int node) {
    byStart.remove(node);
    byEnd.remove(node);
    for (int i = 0; i < table.successors.size(node); i++) {
      int successor = table.successors.get(node, i);
      trail.set(unplacedPredecessors, successor, unplacedPredecessors[successor] - 1);
    }
    if (table.node(node).arrived() > sharedMoment[LAST_ARRIVAL]) {
      trail.set(sharedMoment, LAST_ARRIVAL, table.node(node).arrived());
    }
    if (table.node(node).left() < sharedMoment[FIRST_DEPARTURE]) {
      trail.set(sharedMoment, FIRST_DEPARTURE, table.node(node).left());
    }
  }

  /**
   * A circular linked list of nodes. Each is kept at its number plus one, and the ends meet at 0.
   */
  private final class Chain {
    private final int[] next = new int[table.size() + 1];
    private final int[] previous = new int[table.size() + 1];

    Chain(int[] nodes) {
      int last = 0;
      for (int node : nodes) {
        next[last] = node + 1;
        previous[node + 1] = last;
        last = node + 1;
      }
      previous[0] = last;
    }

    int after(int node) {
      return next[node + 1] - 1;
    }

    void remove(int node) {
      trail.set(next, previous[node + 1], next[node + 1]);
      trail.set(previous, next[node + 1], previous[node + 1]);
    }
  }
}
