package dev.opaline.checker.condition;

import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Claims;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.ListVersions;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.order.Node;
import dev.opaline.checker.order.Problem;
import dev.opaline.checker.order.Solution;
import dev.opaline.checker.order.Solution.Impossible;
import dev.opaline.checker.order.Solution.Order;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The strong session snapshot isolation of Daudjee and Salem, "Lazy Database Replication with
 * Snapshot Isolation". Each transaction reads from a snapshot that holds its thread's earlier ones,
 * and every one that commits before it and writes a variable that it also writes.
 *
 * <p>This is session serializability of transactions that are split into a snapshot and a commit,
 * with {@link Claims} to keep the writers of a variable apart, as in Biswas and Enea, "On the
 * Complexity of Checking Transactional Consistency". What a transaction writes cannot change
 * between its halves, so all that it does to those variables goes to the commit. One that this
 * leaves with an empty half stays whole.
 */
final class SnapshotIsolation {
  private static final String RULE = "Under snapshot isolation a transaction reads from one"
      + " snapshot, and two that write the same variable cannot overlap.";

  /**
   * A transaction's operations on the variables that it only reads, and on those that it writes.
   */
  private record Halves(
      Node whole, List<Event> snapshot, List<Event> commit, Collection<Event> writes) {
    static Halves of(Node node) {
      Map<Variable, Event> writes = new LinkedHashMap<>();
      for (Event event : node.operations()) {
        if (event.kind() == Kind.WRITE || event.isAppend()) {
          writes.put(event.variable(), event);
        }
      }
      Halves halves =
          new Halves(node, new ArrayList<>(), new ArrayList<>(), List.copyOf(writes.values()));
      for (Event event : node.operations()) {
        (writes.containsKey(event.variable()) ? halves.commit : halves.snapshot).add(event);
      }
      return halves;
    }

    boolean areApart() {
      return !snapshot.isEmpty() && !commit.isEmpty();
    }

    List<Node> nodes(Claims claims) {
      for (Event write : writes) {
        if (areApart()) {
          snapshot.add(claims.access(Kind.WRITE, write));
          commit.add(claims.access(Kind.READ, write));
        } else if (claims.has(write.variable())) {
          commit.add(claims.access(Kind.WRITE, write));
        }
      }
      return areApart()
          ? List.of(whole.with(snapshot), whole.with(commit))
          : List.of(whole.with(commit.isEmpty() ? snapshot : commit));
    }
  }

  private SnapshotIsolation() {}

  static Finding decide(Judge judge) {
    ListVersions lists = new ListVersions(judge.trace);
    Problem whole = Serializability.problem(judge.trace, false, lists::operations);
    Solution solution =
        judge.solveUntimed(Problem.of(split(whole.nodes()), whole.length()).inThreadOrder());
    if (solution instanceof Impossible impossible) {
      return judge.violated(
          () -> judge.explain(judge.core(impossible), lists::operations).under(RULE));
    }
    Order order = (Order) solution;
    Serializability.replayAsRecorded(order, judge.trace);
    return judge.holds("commit order", commitOrder(order));
  }

  private static List<Node> split(List<Node> nodes) {
    List<Halves> all = nodes.stream().map(Halves::of).toList();
    Claims claims = new Claims();
    all.stream()
        .filter(Halves::areApart)
        .forEach(halves -> halves.writes().forEach(write -> claims.add(write.variable())));
    return all.stream().flatMap(halves -> halves.nodes(claims).stream()).toList();
  }

  /** Leaves out a commit-pending transaction that has only taken its snapshot. */
  private static List<Txn> commitOrder(Order order) {
    return order.steps().stream()
        .map(Solution.Step::node)
        .filter(node -> !node.isSnapshot())
        .map(Node::txn)
        .toList();
  }
}
