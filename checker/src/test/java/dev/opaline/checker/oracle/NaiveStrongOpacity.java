package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Txn;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Some legal history without interleaving has the same actions and keeps happens-before. */
final class NaiveStrongOpacity {
  private NaiveStrongOpacity() {}

  static boolean holds(Prefix history) {
    Actions actions = new Actions(history.trace());
    Set<List<Txn>> kept = new HashSet<>();
    for (Actions.Action first : actions.all()) {
      for (Actions.Action second : actions.all()) {
        if (first.index() < second.index() && actions.happensBefore(first, second)) {
          kept.add(List.of(first.event().txn(), second.event().txn()));
        }
      }
    }
    return history
        .completions()
        .anyMatch(committed -> Choices.someOrder(
            history.transactions(),
            (first, second) -> kept.contains(List.of(first, second)),
            order -> history.isLegal(NaiveOpacity.visible(order, committed))));
  }
}
