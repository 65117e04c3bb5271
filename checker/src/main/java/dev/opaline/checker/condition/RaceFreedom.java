package dev.opaline.checker.condition;

import dev.opaline.checker.Condition;
import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.explain.Explanation;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Evidence.Edge;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * Definitions 3.1 and 3.2 of Khyzha, Attiya, Gotsman and Rinetzky, "Safe Privatization in
 * Transactional Memory": {@link HappensBefore} orders each transactional access with each plain one
 * to the same variable, unless both are reads.
 */
final class RaceFreedom {
  private RaceFreedom() {}

  static Finding decide(Judge judge) {
    Trace trace = judge.trace;
    Map<Variable, TreeSet<Integer>> plainAccesses = new HashMap<>();
    Map<Variable, TreeSet<Integer>> plainWrites = new HashMap<>();
    List<Event> accesses = trace.events().stream()
        .filter(event -> event.kind() == Kind.READ || event.kind() == Kind.WRITE)
        .toList();
    accesses.stream().filter(access -> access.txn().isPlain()).forEach(plain -> {
      plainAccesses.computeIfAbsent(plain.variable(), first -> new TreeSet<>()).add(plain.time());
      if (plain.kind() == Kind.WRITE) {
        plainWrites.computeIfAbsent(plain.variable(), first -> new TreeSet<>()).add(plain.time());
      }
    });
    HappensBefore order = new HappensBefore(trace);
    int[] before = order.lastPlainBefore();
    int[] after = order.firstPlainAfter();
    for (Event access : accesses) {
      var rivals =
          (access.kind() == Kind.WRITE ? plainAccesses : plainWrites).get(access.variable());
      Integer rival =
          rivals == null || access.txn().isPlain() ? null : rivals.higher(before[access.time()]);
      if (rival != null && rival < after[access.time()]) {
        return judge.violated(() -> race(access, trace.events().get(rival)));
      }
    }
    return new Finding(
        Condition.RACE_FREEDOM,
        Outcome.HOLDS,
        "Happens-before orders every plain access with every transactional one that conflicts with it.");
  }

  private static Explanation race(Event access, Event plain) {
    String fact =
        "%s, and %s. Neither happens before the other.".formatted(plain.clause(), access.clause());
    Evidence evidence = new Evidence(
        "data race",
        List.of(access.txn(), plain.txn()),
        List.of(access, plain),
        List.of(new Edge(access, plain, "races with", fact)));
    return new Explanation(List.of(fact, advice(access.txn(), plain.txn().host())), evidence);
  }

  /** A fence helps if it follows a transaction that could have shut the rival out from then on. */
  private static String advice(Txn rival, Txn plain) {
    Txn privatizer = plain.previous();
    while (privatizer != null && privatizer.isPlain()) {
      privatizer = privatizer.previous();
    }
    if (privatizer == null || rival.begin() > privatizer.end()) {
      return "No fence would mend this: between the beginning of %s and the plain access, thread %s ended no transaction that could have made the variable private."
          .formatted(rival, plain.thread());
    }
    return "A fence on thread %s, after %s and before the plain access, would wait for %s."
        .formatted(plain.thread(), privatizer, rival);
  }
}
