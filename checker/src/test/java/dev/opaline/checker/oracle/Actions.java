package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Trace;
import java.util.ArrayList;
import java.util.List;

/** A history as requests and responses, with happens-before as a matrix over them. */
final class Actions {
  /** Half of an event. Fence actions, commits and aborts have only one half that matters. */
  record Action(int index, Event event, boolean request) {
    boolean isTransactional() {
      return !event.txn().isPlain();
    }

    boolean is(Kind kind) {
      return event.kind() == kind;
    }

    String thread() {
      return event.txn().thread();
    }
  }

  private final List<Action> all = new ArrayList<>();
  private final boolean[][] happensBefore;

  Actions(Trace trace) {
    for (Event event : trace.events()) {
      all.add(new Action(all.size(), event, true));
      if (event.kind() == Kind.READ || event.kind() == Kind.WRITE) {
        all.add(new Action(all.size(), event, false));
      }
    }
    happensBefore = new boolean[all.size()][all.size()];
    for (Action first : all) {
      for (Action second : all) {
        happensBefore[first.index()][second.index()] =
            first.index() < second.index() && synchronize(first, second)
                || publishes(first, second);
      }
    }
    for (int via = 0; via < all.size(); via++) {
      for (boolean[] row : happensBefore) {
        for (int to = 0; row[via] && to < row.length; to++) {
          row[to] |= happensBefore[via][to];
        }
      }
    }
  }

  List<Action> all() {
    return all;
  }

  boolean happensBefore(Action first, Action second) {
    return happensBefore[first.index()][second.index()];
  }

  static boolean readsFrom(Event read, Event write) {
    return read.kind() == Kind.READ
        && write.kind() == Kind.WRITE
        && read.variable() == write.variable()
        && read.value() == write.value();
  }

  /** The per-thread, client, after-fence and before-fence orders. */
  private static boolean synchronize(Action first, Action second) {
    return first.thread().equals(second.thread())
        || !first.isTransactional() && !second.isTransactional()
        || first.is(Kind.FENCE_BEGIN) && second.is(Kind.BEGIN)
        || (first.is(Kind.COMMIT) || first.is(Kind.ABORT)) && second.is(Kind.FENCE_END);
  }

  /** The restricted per-thread order, followed by a transactional read-dependency. */
  private boolean publishes(Action first, Action second) {
    return second.is(Kind.READ)
        && !second.request()
        && second.isTransactional()
        && all.stream()
            .anyMatch(write -> write.isTransactional()
                && readsFrom(second.event(), write.event())
                && write.thread().equals(first.thread())
                && first.event().time() < write.event().txn().begin());
  }
}
