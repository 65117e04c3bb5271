package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Txn;
import java.util.function.BiPredicate;

/** The committed transactions, with some commit-pending ones, have a legal serial order. */
final class NaiveSerializability {
  private NaiveSerializability() {}

  static boolean holds(Prefix history, BiPredicate<Txn, Txn> kept) {
    return history
        .completions()
        .anyMatch(committed -> Choices.someOrder(committed, kept, history::isLegal));
  }
}
