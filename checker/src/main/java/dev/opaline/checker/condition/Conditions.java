package dev.opaline.checker.condition;

import dev.opaline.checker.Condition;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Sources;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Trace.Detail;
import dev.opaline.checker.order.Budget;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Which class decides each condition, and what each needs of a trace. */
public final class Conditions {
  private static final Set<Condition> OF_THE_COMMITTED = EnumSet.of(
      Condition.SERIALIZABILITY,
      Condition.SESSION_SERIALIZABILITY,
      Condition.STRICT_SERIALIZABILITY,
      Condition.SNAPSHOT_ISOLATION);
  private static final Set<Condition> FOR_MIXED_TRACES =
      EnumSet.of(Condition.RACE_FREEDOM, Condition.STRONG_OPACITY);
  private static final Set<Condition> NEED_SOURCES =
      EnumSet.of(Condition.VWC, Condition.RACE_FREEDOM, Condition.STRONG_OPACITY);
  private static final Set<Condition> FOR_REGISTERS_ONLY = EnumSet.of(
      Condition.LAST_USE_OPACITY,
      Condition.TMS2,
      Condition.VWC,
      Condition.RACE_FREEDOM,
      Condition.STRONG_OPACITY);

  private Conditions() {}

  public static Finding decide(Condition condition, Trace trace, Budget budget) {
    Judge judge = new Judge(condition, trace, budget);
    return switch (condition) {
      case SERIALIZABILITY -> Serializability.plain(judge);
      case SESSION_SERIALIZABILITY -> Serializability.session(judge);
      case STRICT_SERIALIZABILITY -> Serializability.strict(judge);
      case SNAPSHOT_ISOLATION -> SnapshotIsolation.decide(judge);
      case FINAL_STATE_OPACITY ->
        judge.finding(judge.solve(Opacity.finalState(trace, trace.length())));
      case OPACITY -> judge.finding(Opacity.solve(judge));
      case LAST_USE_OPACITY -> LastUseOpacity.decide(judge);
      case TMS1 -> PossiblePasts.tms1(judge);
      case WRC -> PossiblePasts.wrc(judge);
      case TMS2 -> Tms2.decide(judge);
      case VWC -> VirtualWorlds.decide(judge);
      case RACE_FREEDOM -> RaceFreedom.decide(judge);
      case STRONG_OPACITY -> StrongOpacity.decide(judge);
    };
  }

  public static Optional<String> obstacle(Condition condition, Trace trace) {
    if (trace.detail() != Detail.FULL && !OF_THE_COMMITTED.contains(condition)) {
      return Optional.of(
          condition + " needs the reads of transactions that did not commit, which a"
              + " Jepsen history lacks. Only the serializability conditions and snapshot-isolation apply.");
    }
    if (trace.detail() == Detail.SESSIONS && condition == Condition.STRICT_SERIALIZABILITY) {
      return Optional.of(
          condition + " needs real-time order, which a history with no invocations lacks.");
    }
    if (FOR_REGISTERS_ONLY.contains(condition) && trace.hasObjects()) {
      return Optional.of(condition + " is defined for registers only.");
    }
    // A specification does not say which calls write.
    if (condition == Condition.SNAPSHOT_ISOLATION && trace.hasObjectsBesidesLists()) {
      return Optional.of(condition + " is defined for registers and lists only.");
    }
    if (!NEED_SOURCES.contains(condition)) {
      return Optional.empty();
    }
    return new Sources(trace)
        .ambiguousRead()
        .map(read -> "%s needs unique writes or versions, but %s, which has more than one source."
            .formatted(condition, read.clause()));
  }

  public static List<Condition> meantFor(Trace trace) {
    List<Condition> possible = Arrays.stream(Condition.values())
        .filter(condition -> obstacle(condition, trace).isEmpty())
        .toList();
    boolean mixed = trace.isMixed() && possible.containsAll(FOR_MIXED_TRACES);
    return possible.stream()
        .filter(each -> FOR_MIXED_TRACES.contains(each) == mixed)
        .toList();
  }
}
