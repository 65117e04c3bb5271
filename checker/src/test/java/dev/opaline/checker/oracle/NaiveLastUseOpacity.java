package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Txn;
import java.util.List;
import java.util.Set;

/** As opacity, but one that does not commit may see what uncommitted ones wrote and released. */
final class NaiveLastUseOpacity {
  private NaiveLastUseOpacity() {}

  static boolean holds(Prefix history) {
    return history
        .prefixes()
        .allMatch(prefix -> prefix
            .completions()
            .anyMatch(committed -> Choices.someOrder(
                prefix.transactions(),
                Prefix::inRealTime,
                order -> lastIsLegal(prefix, order, committed))));
  }

  private static boolean lastIsLegal(Prefix history, List<Txn> order, Set<Txn> committed) {
    Txn last = Choices.last(order);
    List<Txn> mayBeSeen = order.stream()
        .filter(txn -> !committed.contains(last) && !committed.contains(txn))
        .filter(txn -> txn != last && !Prefix.inRealTime(txn, last))
        .toList();
    return Choices.subsets(mayBeSeen)
        .anyMatch(seen -> Legality.holds(history.operations(order).stream()
            .filter(event -> event.txn() == last
                || committed.contains(event.txn())
                || seen.contains(event.txn())
                    && did(history, Kind.WRITE, event)
                    && did(history, Kind.RELEASE, event))
            .toList()));
  }

  /** Whether the operation's transaction did this to the operation's variable. */
  private static boolean did(Prefix history, Kind kind, Event operation) {
    return history.events().stream()
        .anyMatch(event -> event.kind() == kind
            && event.txn() == operation.txn()
            && event.variable() == operation.variable());
  }
}
