package dev.opaline.litmus.hardware;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;

/** The ways to order one location's writes, and to match its reads with them. */
final class Coherence {
  /** One way, and the value that it leaves. */
  record Way(Relation rf, Relation co, long finalValue) {}

  private final Execution x;
  private final long standing;
  private final long accesses;
  private final int[] reads;
  private final long writes;
  private final Relation mustPrecede;
  private final LongPredicate wanted;
  private final Budget budget;
  private final List<Way> ways = new ArrayList<>();

  /** Whether to leave out the ways that SCPerLocation rules out by themselves. */
  private boolean prunes = true;

  private Coherence(Execution x, int location, LongPredicate wanted, Budget budget) {
    this.x = x;
    this.wanted = wanted;
    this.budget = budget;
    accesses = x.where(event -> event.location() == location);
    standing = accesses & ~x.where(Event::isUndone);
    reads = Relation.members(accesses & x.reads()).toArray();
    writes = accesses & x.writes();
    mustPrecede = x.poloc().within(standing).inverse();
  }

  /**
   * The coherent ways that leave a wanted value. If there is none, it gives one incoherent way, so
   * that there is a cycle to show.
   */
  static List<Way> ways(Execution x, int location, LongPredicate wanted, Budget budget) {
    Coherence coherence = new Coherence(x, location, wanted, budget);
    // The initial write to a location has that location's number.
    coherence.order(new ArrayList<>(List.of(location)), coherence.writes & ~(1L << location));
    if (coherence.ways.isEmpty()) {
      coherence.prunes = false;
      coherence.order(new ArrayList<>(List.of(location)), coherence.writes & ~(1L << location));
    }
    return coherence.ways;
  }

  private void order(List<Integer> ordered, long left) {
    budget.check();
    if (left == 0) {
      complete(ordered);
    }
    for (int write : Relation.members(left).toArray()) {
      if (prunes ? (mustPrecede.successors(write) & left) == 0 : ways.isEmpty()) {
        ordered.add(write);
        order(ordered, left & ~(1L << write));
        ordered.remove(ordered.size() - 1);
      }
    }
  }

  private void complete(List<Integer> ordered) {
    long[] later = new long[x.events().size()];
    long rest = writes;
    long value = 0;
    for (int write : ordered) {
      rest &= ~(1L << write);
      later[write] = rest;
      value = x.events().get(write).isAborted() ? value : x.events().get(write).value();
    }
    if (wanted.test(value)) {
      match(new Way(x.rf(), Relation.of(later.length, write -> later[write]), value), 0);
    }
  }

  private void match(Way way, int matched) {
    if (prunes ? !isCoherent(way) : !ways.isEmpty()) {
      return;
    }
    if (matched == reads.length) {
      ways.add(way);
      budget.checkSize(ways.size());
      return;
    }
    int read = reads[matched];
    for (int source : Relation.members(writes).toArray()) {
      if (x.events().get(source).value() == x.events().get(read).value()) {
        Relation rf =
            way.rf().or(Relation.of(way.rf().size(), write -> write == source ? 1L << read : 0));
        match(new Way(rf, way.co(), way.finalValue()), matched + 1);
      }
    }
  }

  private boolean isCoherent(Way way) {
    budget.check();
    Execution partial = x.with(way.rf(), way.co());
    return x.poloc().or(way.rf()).or(way.co()).or(partial.fr()).within(standing).isAcyclic();
  }
}
