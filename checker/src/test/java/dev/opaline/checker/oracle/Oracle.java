package dev.opaline.checker.oracle;

import dev.opaline.checker.Condition;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Trace;
import java.util.Collection;
import java.util.Set;

/**
 * Decides conditions by brute force, straight from their definitions. It shares only the data of a
 * history with the checker, and suits no more than about eight transactions.
 */
public final class Oracle {
  private Oracle() {}

  /** The conditions that speak of reads-from need unique writes here. */
  public static boolean holds(Condition condition, Trace trace) {
    Prefix history = Prefix.whole(trace);
    return switch (condition) {
      case SERIALIZABILITY -> NaiveSerializability.holds(history, (first, second) -> false);
      case SESSION_SERIALIZABILITY -> NaiveSerializability.holds(history, Prefix::inThread);
      case STRICT_SERIALIZABILITY -> NaiveSerializability.holds(history, Prefix::inRealTime);
      case SNAPSHOT_ISOLATION -> NaiveSnapshotIsolation.holds(history);
      case FINAL_STATE_OPACITY -> NaiveOpacity.holdsFinally(history);
      case OPACITY -> NaiveOpacity.holds(history);
      case LAST_USE_OPACITY -> NaiveLastUseOpacity.holds(history);
      case TMS1 -> NaiveTms1.holds(history);
      case WRC -> NaiveWrc.holds(history);
      case TMS2 -> NaiveTms2.holds(history);
      case VWC -> NaiveVwc.holds(history);
      case RACE_FREEDOM -> NaiveRaceFreedom.holds(trace);
      case STRONG_OPACITY -> NaiveStrongOpacity.holds(history);
    };
  }

  public static boolean isRace(Trace trace, Collection<Event> accesses) {
    return NaiveRaceFreedom.races(trace).contains(Set.copyOf(accesses));
  }
}
