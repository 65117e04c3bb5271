package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Txn;
import java.util.List;
import java.util.Set;

/** Each transaction is legal after the committed ones before it, in one order of them all. */
final class NaiveOpacity {
  private NaiveOpacity() {}

  static boolean holds(Prefix history) {
    return history.prefixes().allMatch(NaiveOpacity::holdsFinally);
  }

  static boolean holdsFinally(Prefix history) {
    return history
        .completions()
        .anyMatch(committed -> Choices.someOrder(
            history.transactions(),
            Prefix::inRealTime,
            order -> history.isLegal(visible(order, committed))));
  }

  /** What the last transaction of a sequential history sees, itself included. */
  static List<Txn> visible(List<Txn> order, Set<Txn> committed) {
    return order.stream()
        .filter(txn -> committed.contains(txn) || txn == Choices.last(order))
        .toList();
  }
}
