package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Txn;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The committed transactions, with some commit-pending ones, have a commit order. Each reads its
 * own writes over the state after an earlier prefix, which holds its thread's earlier transactions
 * and every earlier one that writes a variable that it also writes.
 */
final class NaiveSnapshotIsolation {
  private NaiveSnapshotIsolation() {}

  static boolean holds(Prefix history) {
    return history
        .completions()
        .anyMatch(committed -> Choices.someOrder(
            committed, Prefix::inThread, NaiveSnapshotIsolation::lastHasSnapshot));
  }

  private static boolean lastHasSnapshot(List<Txn> order) {
    Txn last = Choices.last(order);
    List<Txn> earlier = order.subList(0, order.size() - 1);
    return IntStream.rangeClosed(0, earlier.size())
        .filter(size -> earlier.stream()
            .skip(size)
            .noneMatch(unseen -> Prefix.inThread(unseen, last) || writeTheSame(unseen, last)))
        .mapToObj(size -> earlier.stream().limit(size).flatMap(NaiveSnapshotIsolation::writes))
        .anyMatch(state -> Legality.holds(
            Stream.concat(state, last.operationsAfter(Txn.NEVER).stream()).toList()));
  }

  private static boolean writeTheSame(Txn one, Txn other) {
    return writes(one)
        .anyMatch(write -> writes(other).anyMatch(rival -> rival.variable() == write.variable()));
  }

  private static Stream<Event> writes(Txn txn) {
    return txn.operationsAfter(Txn.NEVER).stream()
        .filter(event -> event.kind() == Kind.WRITE || event.isAppend());
  }
}
