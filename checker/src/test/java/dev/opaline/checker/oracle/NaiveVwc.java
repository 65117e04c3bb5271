package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Txn;
import java.util.HashSet;
import java.util.Set;

/**
 * The committed are session-serializable, and so is each other one after its causal past. One
 * completion serves them all, and a path into the past leads through committed transactions only.
 */
final class NaiveVwc {
  private NaiveVwc() {}

  static boolean holds(Prefix history) {
    return history
        .completions()
        .anyMatch(committed -> Choices.someOrder(committed, Prefix::inThread, history::isLegal)
            && history.transactions().stream()
                .filter(txn -> !committed.contains(txn))
                .allMatch(txn -> hasWorld(history, txn, committed)));
  }

  private static boolean hasWorld(Prefix history, Txn own, Set<Txn> committed) {
    Set<Txn> world = new HashSet<>(Set.of(own));
    for (int round = 0; round < history.transactions().size(); round++) {
      for (Txn txn : committed) {
        if (world.stream()
            .anyMatch(member -> Prefix.inThread(txn, member) || readsFrom(member, txn))) {
          world.add(txn);
        }
      }
    }
    return Choices.someOrder(
        world,
        (first, second) -> second == own || Prefix.inThread(first, second),
        history::isLegal);
  }

  private static boolean readsFrom(Txn reader, Txn writer) {
    return reader.events().stream()
        .anyMatch(
            read -> writer.events().stream().anyMatch(write -> Actions.readsFrom(read, write)));
  }
}
