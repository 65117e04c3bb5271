package dev.opaline.checker.condition;

import dev.opaline.checker.history.Txn;
import dev.opaline.checker.order.Core;
import dev.opaline.checker.order.Node;
import dev.opaline.checker.order.Solution;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Decides a condition that lets each uncommitted transaction have a past of its own. Most need
 * none, so one order is sought for all. Those that stand in its way are judged alone, and left out
 * of the next attempt.
 */
final class Outliers {
  private Outliers() {}

  /**
   * Returns the shared order, or the first problem that has none.
   *
   * @param together solves for all but the given outliers, which take part only as committed
   * @param alone lazily solves the problems of one outlier
   */
  static Solution solve(
      Judge judge, Function<Set<Txn>, Solution> together, Function<Txn, Stream<Solution>> alone) {
    Set<Txn> outliers = new HashSet<>();
    Solution shared = together.apply(outliers);
    while (shared instanceof Solution.Impossible impossible) {
      Core core = judge.core(impossible);
      List<Txn> culprits = (core.isProven() ? core.problem() : impossible.problem())
          .nodes().stream()
              .filter(node -> node.role() != Node.Role.VISIBLE && !outliers.contains(node.txn()))
              .map(Node::txn)
              .toList();
      if (culprits.isEmpty()) {
        return impossible;
      }
      Optional<Solution> failure = culprits.stream()
          .flatMap(alone)
          .filter(Solution.Impossible.class::isInstance)
          .findFirst();
      if (failure.isPresent()) {
        return failure.get();
      }
      outliers.addAll(culprits);
      shared = together.apply(outliers);
    }
    return shared;
  }
}
