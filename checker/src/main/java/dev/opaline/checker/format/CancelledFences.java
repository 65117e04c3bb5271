package dev.opaline.checker.format;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import java.util.HashSet;
import java.util.Set;

/** Finds the fences that their threads gave up on, for which a trace has no event. */
final class CancelledFences {
  private CancelledFences() {}

  /** Returns the beginnings of fences whose threads went on with something other than their end. */
  static Set<Txn> of(Trace trace) {
    Set<Txn> cancelled = new HashSet<>();
    for (Txn txn : trace.transactions()) {
      Txn previous = txn.previous();
      if (previous != null
          && kind(previous) == Event.Kind.FENCE_BEGIN
          && kind(txn) != Event.Kind.FENCE_END) {
        cancelled.add(previous);
      }
    }
    return cancelled;
  }

  private static Event.Kind kind(Txn txn) {
    return txn.events().get(0).kind();
  }
}
