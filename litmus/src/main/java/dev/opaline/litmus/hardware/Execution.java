package dev.opaline.litmus.hardware;

import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.hardware.Event.Dependencies;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * A pre-execution, under the names of Alglave, Maranget and Tautschnig, "Herding Cats".
 *
 * @param events the initial writes, and then each thread's events in order
 * @param present the events that count; the relations hold of no others
 * @param po program order, barriers included
 * @param sameLocation relates the accesses to each location
 * @param external relates the events of different threads
 */
public record Execution(
    List<Event> events,
    long present,
    Relation po,
    Relation sameLocation,
    Relation external,
    Relation addr,
    Relation data,
    Relation ctrl,
    Relation rf,
    Relation co) {

  /** With no reads-from or coherence order yet. */
  static Execution of(List<Event> events) {
    int size = events.size();
    Relation none = Relation.of(size, event -> 0);
    Relation sameThread = Relation.of(
        size, from -> where(events, to -> to.thread() == events.get(from).thread()));
    return new Execution(
        events,
        where(events, event -> true),
        Relation.of(size, from -> sameThread.successors(from) & -2L << from)
            .from(where(events, event -> event.thread() != Event.INITIAL)),
        Relation.of(
            size,
            from -> where(
                events,
                to -> to.location() == events.get(from).location()
                    && to.location() != Event.NOWHERE)),
        Relation.of(
            size, from -> where(events, to -> to.thread() != events.get(from).thread())),
        dependency(events, sameThread, Dependencies::address),
        dependency(events, sameThread, Dependencies::data),
        dependency(events, sameThread, Dependencies::control),
        none,
        none);
  }

  Execution with(Relation readsFrom, Relation coherence) {
    return new Execution(
        events, present, po, sameLocation, external, addr, data, ctrl, readsFrom, coherence);
  }

  Execution restrictedTo(long set) {
    return new Execution(
        events,
        present & set,
        po.within(set),
        sameLocation.within(set),
        external,
        addr.within(set),
        data.within(set),
        ctrl.within(set),
        rf.within(set),
        co.within(set));
  }

  public long where(Predicate<Event> condition) {
    return where(events, condition) & present;
  }

  public long all(Action action) {
    return where(event -> event.action() == action);
  }

  public long reads() {
    return where(event -> event.action().reads());
  }

  public long writes() {
    return where(event -> event.action().writes());
  }

  public long accesses() {
    return where(event -> event.location() != Event.NOWHERE);
  }

  /** The accesses that a barrier of this kind stands between. */
  public Relation across(Action barrier) {
    return po.to(all(barrier)).then(po).within(accesses());
  }

  public Relation poloc() {
    return po.and(sameLocation);
  }

  /** An aborted write overwrites nothing for a reader outside what aborted. */
  public Relation fr() {
    return rf.inverse().then(co).without(outOfAborts().inverse());
  }

  public Relation rfe() {
    return rf.and(external);
  }

  public Relation coe() {
    return co.and(external);
  }

  public Relation fre() {
    return fr().and(external);
  }

  /**
   * Relates each aborted event to all that are outside the largest aborted transaction around it.
   */
  Relation outOfAborts() {
    return Relation.of(events.size(), from -> {
      Transaction own = events.get(from).transaction();
      return own == null || !own.aborted()
          ? 0
          : own.lineage()
              .filter(Transaction::aborted)
              .mapToLong(each -> where(event -> !event.isIn(each)))
              .reduce(present, (a, b) -> a & b);
    });
  }

  /** Those with an event here, each after the ones around it. */
  List<Transaction> transactions() {
    return Relation.members(present)
        .mapToObj(event -> events.get(event).transaction())
        .flatMap(own -> own == null ? Stream.empty() : own.lineage())
        .distinct()
        .sorted(Comparator.comparingLong(each -> each.lineage().count()))
        .toList();
  }

  long eventsOf(Transaction transaction) {
    return where(event -> event.isIn(transaction));
  }

  private static long where(List<Event> events, Predicate<Event> condition) {
    long set = 0;
    for (int index = 0; index < events.size(); index++) {
      set |= condition.test(events.get(index)) ? 1L << index : 0;
    }
    return set;
  }

  private static Relation dependency(
      List<Event> events, Relation sameThread, ToLongFunction<Dependencies> sources) {
    return Relation.of(events.size(), event -> {
          int firstOfThread = Long.numberOfTrailingZeros(sameThread.successors(event));
          return sources.applyAsLong(events.get(event).dependencies()) << firstOfThread;
        })
        .inverse();
  }
}
