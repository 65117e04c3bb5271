package dev.opaline.checker.condition;

import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.ClaimedOrder;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.live.Playback;
import dev.opaline.checker.order.Problem;
import dev.opaline.checker.order.Replay;
import dev.opaline.checker.order.Solution;
import dev.opaline.checker.order.Solution.Order;
import dev.opaline.checker.order.Solution.Step;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Siek and Wojciechowski, "Last-use Opacity: A Strong Safety Property for Transactional Memory with
 * Early Release Support". As opacity, but a transaction that does not commit may also see what
 * uncommitted ones wrote and released.
 */
final class LastUseOpacity {
  private LastUseOpacity() {}

  static Finding decide(Judge judge) {
    Optional<ClaimedOrder> claimed = ClaimedOrder.of(judge.trace);
    // The live check is lenient about plain accesses, which here count as transactions.
    boolean plainAccesses = judge.trace.transactions().stream()
        .anyMatch(txn -> txn.isPlain() && !txn.operationsAfter(Txn.NEVER).isEmpty());
    if (claimed.isPresent()
        && !plainAccesses
        && Playback.checkLastUse(judge.trace).outcome() == Outcome.HOLDS) {
      return judge.holds(
          "order",
          judge.trace.transactions().stream().sorted(claimed.get()::compare).toList());
    }
    return judge.finding(Prefixes.solveAll(
        judge.trace,
        length -> finalState(judge, length),
        order -> doubts(order, judge.trace.length())));
  }

  /**
   * An order in which nobody needs to see a release is easier to find, and serves more prefixes.
   */
  private static Solution finalState(Judge judge, int length) {
    Problem problem = Opacity.finalState(judge.trace, length);
    Solution plain = judge.solve(problem);
    boolean releases =
        judge.trace.events().stream().anyMatch(event -> event.kind() == Kind.RELEASE);
    return plain instanceof Order || !releases ? plain : judge.solve(problem.seeingReleases());
  }

  /**
   * The last visible write to a variable.
   *
   * @param releasedAt from then on, those who do not commit may see it
   * @param readyAt from then on its transaction, and all that it read from, may count as committed
   */
  private record Source(int releasedAt, int readyAt) {}

  /** The prefixes that this order may not serve. */
  private static BitSet doubts(Order order, int length) {
    BitSet doubtful = new BitSet();
    BitSet glimpsing = Replay.illegalSteps(order.steps());
    Map<Variable, Source> sources = new HashMap<>();
    int settled = 0;
    for (int place = 0; place < order.steps().size(); place++) {
      Step step = order.steps().get(place);
      addDoubts(step, sources, doubtful);
      settled = Math.max(settled, Math.min(length, step.node().end()));
      if (glimpsing.get(place)) {
        // What it sees may be different until it and all before it have ended.
        Prefixes.addBetween(doubtful, step.node().start(), settled);
      }
    }
    return doubtful;
  }

  private static void addDoubts(Step step, Map<Variable, Source> sources, BitSet doubtful) {
    Txn txn = step.node().txn();
    Map<Variable, Integer> releases = new HashMap<>();
    int readyAt = txn.request();
    for (Event event : step.node().operations()) {
      Source source = sources.get(event.variable());
      if (event.kind() == Kind.WRITE) {
        releases.put(event.variable(), Txn.NEVER);
      } else if (source != null && !releases.containsKey(event.variable())) {
        Prefixes.addBetween(
            doubtful, event.time(), Math.min(source.releasedAt(), source.readyAt()));
        Prefixes.addBetween(doubtful, step.visible() ? txn.end() : Txn.NEVER, source.readyAt());
        readyAt = Math.max(readyAt, source.readyAt());
      }
    }
    if (step.visible()) {
      txn.events().stream()
          .filter(event -> event.kind() == Kind.RELEASE)
          .forEach(release -> releases.replace(release.variable(), release.time()));
      int ready = readyAt;
      releases.forEach((variable, time) -> sources.put(variable, new Source(time, ready)));
    }
  }
}
