package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Txn.Status;
import java.util.Set;

/** The WRC automaton. More snapshots never hurt, so it takes one at every moment. */
final class NaiveWrc {
  private NaiveWrc() {}

  static boolean holds(Prefix history) {
    return history.events().stream().allMatch(event -> isEnabled(history.trace(), event));
  }

  private static boolean isEnabled(Trace trace, Event event) {
    Prefix after = new Prefix(trace, event.time() + 1);
    Txn txn = event.txn();
    if (txn.isPlain()) {
      return isValidResponse(after, txn) && isValidEnd(after);
    }
    return switch (event.kind()) {
      case READ, WRITE, CALL -> isValidResponse(after, txn);
      case COMMIT -> isValidEnd(after);
      case ABORT -> txn.request() == Txn.NEVER || isValidEnd(after);
      default -> true;
    };
  }

  /** Both validCommit and validFail, seen from the state that follows the step. */
  private static boolean isValidEnd(Prefix after) {
    return NaiveSerializability.holds(after, NaiveWrc::inExternalOrder);
  }

  private static boolean isValidResponse(Prefix after, Txn own) {
    return after
        .prefixes()
        .skip(own.begin())
        .map(NaiveWrc::snapshot)
        .distinct()
        .anyMatch(snapshot -> Choices.someOrder(
            Choices.union(snapshot, Set.of(own)),
            NaiveWrc::inExternalOrder,
            order -> order.contains(own) && Choices.last(order) != own || after.isLegal(order)));
  }

  private static Set<Txn> snapshot(Prefix moment) {
    return Choices.union(moment.with(Status.COMMITTED), moment.with(Status.COMMIT_PENDING));
  }

  private static boolean inExternalOrder(Txn first, Txn second) {
    return first.status() == Status.COMMITTED && Prefix.inRealTime(first, second);
  }
}
