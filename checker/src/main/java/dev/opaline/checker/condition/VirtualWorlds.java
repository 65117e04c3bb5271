package dev.opaline.checker.condition;

import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Sources;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Txn.Status;
import dev.opaline.checker.order.Node;
import dev.opaline.checker.order.Node.Role;
import dev.opaline.checker.order.Problem;
import dev.opaline.checker.order.Solution;
import dev.opaline.checker.order.Solution.Impossible;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Imbs and Raynal, "Virtual World Consistency: A Condition for STM Systems". The committed
 * transactions are session-serializable, and so is each other one after its causal past.
 */
final class VirtualWorlds {
  private final Trace trace;
  private final Sources sources;

  private VirtualWorlds(Trace trace) {
    this.trace = trace;
    this.sources = new Sources(trace);
  }

  static Finding decide(Judge judge) {
    VirtualWorlds worlds = new VirtualWorlds(judge.trace);
    BitSet committed = worlds.committed();
    Function<Txn, Solution> afterItsPast = txn -> {
      BitSet past = worlds.pastOf(txn, committed);
      return judge.solveUntimed(worlds.problem(each -> past.get(each.index()), committed));
    };
    // One order for all could explain a read of an uncommitted write by an equal value that is not
    // in the reader's past.
    for (Txn txn : judge.trace.transactions()) {
      if (!committed.get(txn.index())
          && worlds.writersReadBy(txn).anyMatch(writer -> !committed.get(writer.index()))
          && afterItsPast.apply(txn) instanceof Impossible impossible) {
        return judge.finding(impossible);
      }
    }
    return judge.finding(Outliers.solve(
        judge,
        outliers -> judge.solveUntimed(worlds.problem(
            txn -> committed.get(txn.index()) || !outliers.contains(txn), committed)),
        outlier -> Stream.of(afterItsPast.apply(outlier))));
  }

  /** A commit-pending transaction counts as committed if anyone has read from it. */
  private BitSet committed() {
    BitSet committed = new BitSet();
    for (Txn txn : trace.transactions()) {
      committed.set(txn.index(), committed.get(txn.index()) || txn.status() == Status.COMMITTED);
      writersReadBy(txn)
          .filter(writer -> writer.status() == Status.COMMIT_PENDING)
          .forEach(writer -> committed.set(writer.index()));
    }
    return committed;
  }

  /** The transaction, and the committed ones that reach it by reads-from and thread order. */
  private BitSet pastOf(Txn last, BitSet committed) {
    BitSet past = new BitSet();
    past.set(last.index());
    Deque<Txn> unvisited = new ArrayDeque<>(List.of(last));
    while (!unvisited.isEmpty()) {
      Txn txn = unvisited.remove();
      Txn previous = txn.previous();
      while (previous != null && !committed.get(previous.index())) {
        previous = previous.previous();
      }
      Stream.concat(Stream.ofNullable(previous), writersReadBy(txn))
          .filter(cause -> committed.get(cause.index()) && !past.get(cause.index()))
          .forEach(cause -> {
            past.set(cause.index());
            unvisited.add(cause);
          });
    }
    return past;
  }

  private Stream<Txn> writersReadBy(Txn txn) {
    return txn.events().stream()
        .filter(event -> event.kind() == Event.Kind.READ)
        .flatMap(read -> Stream.ofNullable(sources.of(read)))
        .map(Event::txn)
        .filter(writer -> writer != txn);
  }

  private Problem problem(Predicate<Txn> members, BitSet committed) {
    List<Node> nodes = new ArrayList<>();
    trace.transactions().stream().filter(members).forEach(txn -> {
      Role role = committed.get(txn.index()) ? Role.VISIBLE : Role.OBSERVER;
      nodes.add(Node.of(txn, txn.operationsAfter(Txn.NEVER), role));
    });
    return Problem.of(nodes, trace.length()).inThreadOrder();
  }
}
