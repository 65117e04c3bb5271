package dev.opaline.checker.oracle;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Trace;
import java.util.List;
import java.util.Set;

/** Happens-before relates every plain request to each transactional one that conflicts with it. */
final class NaiveRaceFreedom {
  private NaiveRaceFreedom() {}

  static boolean holds(Trace trace) {
    return races(trace).isEmpty();
  }

  static List<Set<Event>> races(Trace trace) {
    Actions actions = new Actions(trace);
    List<Actions.Action> requests = actions.all().stream()
        .filter(action -> action.request() && (action.is(Kind.READ) || action.is(Kind.WRITE)))
        .toList();
    return requests.stream()
        .flatMap(plain -> requests.stream()
            .filter(other -> conflict(plain, other))
            .filter(other ->
                !actions.happensBefore(plain, other) && !actions.happensBefore(other, plain))
            .map(other -> Set.of(plain.event(), other.event())))
        .toList();
  }

  private static boolean conflict(Actions.Action plain, Actions.Action other) {
    return !plain.isTransactional()
        && other.isTransactional()
        && !plain.thread().equals(other.thread())
        && plain.event().variable() == other.event().variable()
        && (plain.is(Kind.WRITE) || other.is(Kind.WRITE));
  }
}
