package dev.opaline.litmus.hardware;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** For a legal execution on a global architecture: the orders that sections 5.3 and 6 promise. */
public final class Timeline {
  /** The transitions of the automaton. */
  public enum Rule {
    LOCAL_WRITE,
    PUBLICATION,
    LOCAL_READ,
    GLOBAL_READ
  }

  /** One transition. */
  public record Move(Rule rule, int event) {}

  private final Execution x;

  /** The transitive closure of lifted global happens-before. */
  private final Relation ghb;

  /** Leaves out the aborted undoable transactions, which have no place on it. */
  public Timeline(Execution legal, Architecture.Global model) {
    x = Legality.standing(legal);
    ghb = model.globalHappensBefore(x).lifted(new Lifting(x)).plus();
  }

  /**
   * A run of the automaton in which the initial writes are already global. A write is published at
   * its place in global happens-before, and made earlier only for its own thread to read.
   */
  public List<Move> run() {
    List<Move> run = new ArrayList<>();
    long global = x.where(event -> event.thread() == Event.INITIAL);
    long local = global;
    Relation sources = x.rf().inverse();
    Relation forwarded = x.rf().without(x.rfe());
    for (int event : linearize(x.accesses() & ~global)) {
      int write = x.events().get(event).action().writes()
          ? event
          : Long.numberOfTrailingZeros(sources.successors(event));
      if ((local >> write & 1) == 0) {
        run.add(new Move(Rule.LOCAL_WRITE, write));
      }
      local |= 1L << write | 1L << event;
      if (event == write) {
        run.add(new Move(Rule.PUBLICATION, write));
        Relation.members(forwarded.successors(write) & local)
            .forEach(read -> run.add(new Move(Rule.PUBLICATION, read)));
        global |= 1L << write;
      } else if (forwarded.has(write, event)) {
        run.add(new Move(Rule.LOCAL_READ, event));
        if ((global >> write & 1) != 0) {
          run.add(new Move(Rule.PUBLICATION, event));
        }
      } else {
        run.add(new Move(Rule.GLOBAL_READ, event));
      }
    }
    return run;
  }

  /**
   * A linearization of the observable order of Theorem 6.2, with each transaction before those
   * inside it. There is none if plain code orders two relaxed transactions both ways.
   */
  public Optional<List<Transaction>> transactionOrder() {
    List<Transaction> order = new ArrayList<>();
    return addChildren(Optional.empty(), order) ? Optional.of(order) : Optional.empty();
  }

  /** Whether an event of one happens before an event of the other. */
  public boolean precedes(Transaction one, Transaction other) {
    return (ghb.image(x.eventsOf(one)) & x.eventsOf(other)) != 0;
  }

  private boolean addChildren(Optional<Transaction> parent, List<Transaction> order) {
    List<Transaction> left = new ArrayList<>(x.transactions());
    left.removeIf(each -> !Optional.ofNullable(each.parent()).equals(parent));
    while (!left.isEmpty()) {
      Optional<Transaction> first = left.stream()
          .filter(each ->
              left.stream().noneMatch(other -> !other.equals(each) && precedes(other, each)))
          .findFirst();
      if (first.isEmpty()) {
        return false;
      }
      left.remove(first.get());
      order.add(first.get());
      if (!addChildren(first, order)) {
        return false;
      }
    }
    return true;
  }

  /** Stays in a transaction for as long as it can, and follows the transaction order. */
  private List<Integer> linearize(long events) {
    List<Transaction> ranking = transactionOrder().orElse(List.of());
    Relation before = ghb.inverse();
    List<Integer> order = new ArrayList<>();
    for (long left = events; left != 0; left &= ~(1L << order.get(order.size() - 1))) {
      long rest = left;
      Transaction last =
          order.isEmpty() ? null : outermost(order.get(order.size() - 1)).orElse(null);
      order.add(Relation.members(rest)
          .filter(event -> (before.successors(event) & rest) == 0)
          .boxed()
          .min(Comparator.comparingInt(event -> outermost(event)
              .map(own -> Objects.equals(own, last) ? -2 : ranking.indexOf(own))
              .orElse(-1)))
          .orElseThrow());
    }
    return order;
  }

  private Optional<Transaction> outermost(int event) {
    return Optional.ofNullable(x.events().get(event).transaction())
        .flatMap(own -> own.lineage().reduce((inner, outer) -> outer));
  }
}
