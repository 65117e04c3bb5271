package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Txn.Status;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first events of a history, with the words that all the definitions share. */
record Prefix(Trace trace, int length) {
  static Prefix whole(Trace trace) {
    return new Prefix(trace, trace.length());
  }

  Stream<Prefix> prefixes() {
    return IntStream.rangeClosed(0, length).mapToObj(shorter -> new Prefix(trace, shorter));
  }

  List<Event> events() {
    return trace.events().subList(0, length);
  }

  List<Txn> transactions() {
    return trace.transactions().stream().filter(txn -> txn.begin() < length).toList();
  }

  List<Txn> with(Status status) {
    return transactions().stream()
        .filter(txn -> txn.statusAfter(length) == status)
        .toList();
  }

  /** For each way to answer the commit-pending transactions, those that then have committed. */
  Stream<Set<Txn>> completions() {
    return Choices.subsets(with(Status.COMMIT_PENDING))
        .map(chosen -> Choices.union(chosen, with(Status.COMMITTED)));
  }

  List<Event> operations(List<Txn> order) {
    return order.stream().flatMap(txn -> txn.operationsAfter(length).stream()).toList();
  }

  boolean isLegal(List<Txn> order) {
    return Legality.holds(operations(order));
  }

  static boolean inRealTime(Txn first, Txn second) {
    return first.end() < second.begin();
  }

  static boolean inThread(Txn first, Txn second) {
    return first.thread().equals(second.thread()) && first.begin() < second.begin();
  }
}
