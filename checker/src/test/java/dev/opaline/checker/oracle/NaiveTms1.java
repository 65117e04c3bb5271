package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Txn.Status;
import java.util.List;
import java.util.Set;

/** The committed transactions are strictly serializable, and each response has a possible past. */
final class NaiveTms1 {
  private static final Set<Kind> RESPONSES = Set.of(Kind.BEGIN, Kind.READ, Kind.WRITE, Kind.CALL);

  private NaiveTms1() {}

  static boolean holds(Prefix history) {
    return history
        .prefixes()
        .skip(1)
        .allMatch(prefix ->
            NaiveSerializability.holds(prefix, Prefix::inRealTime) && lastEventIsJustified(prefix));
  }

  private static boolean lastEventIsJustified(Prefix history) {
    Event event = Choices.last(history.events());
    Txn own = event.txn();
    List<Txn> visible = history.transactions().stream()
        .filter(txn -> txn != own && txn.request() < history.length())
        .toList();
    return !RESPONSES.contains(event.kind())
        || Choices.subsets(visible)
            .map(others -> Choices.union(others, Set.of(own)))
            .filter(past -> isPossible(history, past))
            .anyMatch(past -> Choices.someOrder(
                past,
                (first, second) -> second == own || Prefix.inRealTime(first, second),
                history::isLegal));
  }

  /** Of those that precede a member in real time, a past has exactly the committed ones. */
  private static boolean isPossible(Prefix history, Set<Txn> past) {
    List<Txn> committed = history.with(Status.COMMITTED);
    return history.transactions().stream()
        .filter(txn -> past.stream().anyMatch(member -> Prefix.inRealTime(txn, member)))
        .allMatch(txn -> past.contains(txn) == committed.contains(txn));
  }
}
