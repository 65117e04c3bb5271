package dev.opaline.explorer.search;

import static java.util.Objects.requireNonNull;

import dev.opaline.explorer.run.Footprint;
import dev.opaline.explorer.run.Scheduler;
import dev.opaline.explorer.run.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The schedules that have been run, and those still owed. This is the source-set algorithm of
 * Abdulla, Aronis, Jonsson and Sagonas, "Optimal Dynamic Partial Order Reduction".
 *
 * <p>After a run, each pair of {@link Order.Rivals} asks for a branch that reverses it. A step that
 * has been tried at a node is <em>covered</em> in that node's later branches, until a step that
 * conflicts with it is taken: to take it would only repeat an order. (The paper calls these sleep
 * sets.)
 *
 * <p>The paper goes depth first, but its proof needs only that a node's branches are ranked, and
 * that each is finished some time. So those with the fewest preemptions go first.
 *
 * <p>An idle step changes nothing, so whatever can happen without it can happen after it. That is
 * why no later step asks to be moved before one.
 */
final class Tree {
  /** Later branches are taken depth first, which keeps only one path of their nodes in memory. */
  private static final int MOST_NODES_BY_SIMPLICITY = 200_000;

  /** To save memory, a node with so many takes the safe way, which may waste runs. */
  private static final int MOST_UNCONFIRMED = 64;

  private final Queue<Branch> owed =
      new PriorityQueue<>(Comparator.comparingInt(Branch::rank).thenComparingLong(Branch::serial));
  private long nodes;
  private long branches;
  private boolean started;

  private record Branch(Node node, int task, int rank, long serial) {}

  /** The state after some steps. Only its branches and its descendants keep it alive. */
  private static final class Node {
    final @Nullable Node parent;
    final @Nullable Step via;
    final BitSet ready;
    final int preemptions;
    final List<Step> covered = new ArrayList<>(0);

    final List<Order.Reversal> unconfirmed = new ArrayList<>(0);

    /** The tasks that are covered here, or have a branch. */
    final BitSet planned = new BitSet();

    Node(@Nullable Node parent, @Nullable Step via, BitSet ready) {
      this.parent = parent;
      this.via = via;
      this.ready = ready;
      if (parent == null || via == null) {
        preemptions = 0;
        return;
      }
      preemptions = parent.preemptionsWith(via.task().number());
      for (Step other : parent.covered) {
        if (!other.task().equals(via.task())
            && !other.footprint().mayConflictWith(via.footprint())) {
          covered.add(other);
          planned.set(other.task().number());
        }
      }
    }

    int preemptionsWith(int task) {
      int last = via == null ? task : via.task().number();
      return preemptions + (task != last && ready.get(last) ? 1 : 0);
    }
  }

  boolean isExhausted() {
    return started && owed.isEmpty();
  }

  Walk next() {
    started = true;
    return new Walk(owed.poll());
  }

  /** One run: down to a branch, and on from there by the simplest choices. */
  final class Walk implements Scheduler {
    private final List<Node> path = new ArrayList<>();
    private final @Nullable Branch branch;

    /** The index of the first step that no run has taken before. */
    private final int fork;

    /** Where the scenario did not do as it had done before, or -1. */
    private int strayedAt = -1;

    private Walk(@Nullable Branch branch) {
      this.branch = branch;
      for (Node node = branch == null ? null : branch.node; node != null; node = node.parent) {
        path.add(node);
      }
      Collections.reverse(path);
      fork = Math.max(0, path.size() - 1);
    }

    @Override
    public int choose(List<Step> taken, BitSet ready) {
      int depth = taken.size();
      if (strayedAt < 0 && branch != null && depth <= fork) {
        Node node = path.get(depth);
        if (isAsBefore(node, taken, ready)) {
          return depth == fork
              ? branch.task
              : requireNonNull(path.get(depth + 1).via).task().number();
        }
        strayedAt = Math.max(0, depth - 1);
      }
      return strayedAt < 0 && depth == path.size()
          ? extend(taken, ready)
          : Scheduler.onward(taken, ready);
    }

    private boolean isAsBefore(Node node, List<Step> taken, BitSet ready) {
      return node.ready.equals(ready)
          && (node.via == null
              || node.via.footprint().isRepeatedBy(taken.get(taken.size() - 1).footprint()));
    }

    private int extend(List<Step> taken, BitSet ready) {
      int last = taken.size() - 1;
      Node node =
          last < 0 ? new Node(null, null, ready) : new Node(path.get(last), taken.get(last), ready);
      BitSet open = (BitSet) ready.clone();
      open.andNot(node.planned);
      if (open.isEmpty()) {
        // Other branches see to all that can follow. The run only has to end.
        return Scheduler.onward(taken, ready);
      }
      int task = Scheduler.onward(taken, open);
      node.planned.set(task);
      path.add(node);
      nodes++;
      return task;
    }

    /** The index of a step at which the run differed from an earlier one, or -1. */
    int strayedAt(List<Step> steps) {
      return strayedAt < 0 && steps.size() < path.size() ? steps.size() : strayedAt;
    }

    /** Plans the branches that the finished run calls for. */
    void learn(List<Step> steps, Order order) {
      for (int index = fork; index < path.size(); index++) {
        path.get(index).covered.add(steps.get(index));
      }
      if (branch != null) {
        branch.node.unconfirmed.removeIf(reversal -> confirm(branch.node, reversal));
      }
      // Those before the fork count again, since they may have new bystanders.
      for (Order.Rivals pair : order.rivals) {
        if (pair.second() < path.size()) {
          plan(path.get(pair.first()), order, pair);
        }
      }
    }
  }

  private void plan(Node node, Order order, Order.Rivals pair) {
    Order.Reversal reversal = order.reversal(pair);
    if (!node.ready.get(reversal.lead())) {
      // It is asleep, or has had its fair share. Only a bystander can change that.
      Optional<Footprint> sleep = order.sleepBefore(pair).map(Step::footprint);
      addStarters(node, reversal, other -> sleep.map(other::conflictsWith).orElse(true));
      return;
    }
    if (reversal.direct() && confirm(node, reversal)) {
      return;
    }
    if (!reversal.starters().intersects(node.planned)) {
      addBranch(node, reversal.lead());
      if (reversal.direct() && !reversal.bystanders().isEmpty()) {
        defer(node, reversal);
      }
    }
  }

  /**
   * A transaction that is moved up may read other values, and then use other refs. If it now
   * conflicts with a bystander, that one must have its own chance to go first. No run would show
   * that conflict here if the transaction is covered.
   *
   * @return false if it is not yet known what the transaction does at this node
   */
  private boolean confirm(Node node, Order.Reversal reversal) {
    for (Step step : node.covered) {
      if (step.task().number() == reversal.lead()) {
        addStarters(node, reversal, step.footprint()::mayConflictWith);
        return true;
      }
    }
    return false;
  }

  private void defer(Node node, Order.Reversal reversal) {
    if (node.unconfirmed.size() < MOST_UNCONFIRMED) {
      node.unconfirmed.add(reversal);
    } else {
      addStarters(node, reversal, any -> true);
    }
  }

  private void addStarters(Node node, Order.Reversal reversal, Predicate<Footprint> matters) {
    for (Order.Bystander bystander : reversal.bystanders()) {
      if (node.ready.get(bystander.starter()) && matters.test(bystander.footprint())) {
        addBranch(node, bystander.starter());
      }
    }
  }

  private void addBranch(Node node, int task) {
    if (!node.planned.get(task)) {
      node.planned.set(task);
      branches++;
      owed.add(
          nodes < MOST_NODES_BY_SIMPLICITY
              ? new Branch(node, task, node.preemptionsWith(task), branches)
              : new Branch(node, task, -1, -branches));
    }
  }
}
