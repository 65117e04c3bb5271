package dev.opaline.checker;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.condition.Conditions;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.TracedHistory;
import dev.opaline.checker.order.Budget;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Decides conditions on histories, exactly or not at all. Instances are immutable.
 *
 * <pre>{@code
 * Verdict verdict = Checker.create().check(History.read(file), Condition.OPACITY);
 * }</pre>
 *
 * <p>The problems are NP-hard, though the histories of real runs seldom are. A check that uses up
 * its time or memory answers {@link Outcome#UNDECIDED}.
 */
public final class Checker {
  private static final Duration DEFAULT_TIME = Duration.ofSeconds(60);

  private final Duration time;
  private final long bytes;

  private Checker(Duration time, long bytes) {
    this.time = time;
    this.bytes = bytes;
  }

  /** Returns a checker that gives each check a minute, and its search a third of the heap. */
  public static Checker create() {
    return new Checker(DEFAULT_TIME, Runtime.getRuntime().maxMemory() / 3);
  }

  /** Returns a copy with this much time for each check, which must be positive. */
  public Checker withTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("A time limit must be positive: " + limit);
    }
    return new Checker(limit, bytes);
  }

  /** Returns a copy whose searches may each keep about this many bytes, which must be positive. */
  public Checker withMemoryLimit(long limit) {
    if (limit <= 0) {
      throw new IllegalArgumentException("A memory limit must be positive: " + limit);
    }
    return new Checker(time, limit);
  }

  /**
   * Decides one condition.
   *
   * @throws IllegalArgumentException if the condition cannot be judged; see {@link #obstacle}
   */
  public Verdict check(History history, Condition condition) {
    Budget budget = new Budget(NANOSECONDS.convert(time), bytes);
    try {
      obstacle(history, condition).ifPresent(reason -> {
        throw new IllegalArgumentException(reason);
      });
      return Conditions.decide(condition, TracedHistory.traceOf(history), budget);
    } catch (Budget.Exhausted exhausted) {
      return new Finding(condition, Outcome.UNDECIDED, exhausted.explanation());
    } catch (OutOfMemoryError full) {
      // All that the check had built is garbage by now.
      return new Finding(condition, Outcome.UNDECIDED, "The heap ran out. Give the JVM more.");
    }
  }

  /** Says why a condition cannot be judged on a history, or nothing if it can. */
  public Optional<String> obstacle(History history, Condition condition) {
    return Conditions.obstacle(condition, TracedHistory.traceOf(history));
  }

  /**
   * Returns the conditions that are meant for a history and can be judged on it. For one with plain
   * accesses or fences those are race freedom and strong opacity, and otherwise the rest.
   */
  public List<Condition> conditionsFor(History history) {
    return Conditions.meantFor(TracedHistory.traceOf(history));
  }

  /** Returns opacity, or for a Jepsen history the strongest condition that can be judged. */
  public Condition defaultCondition(History history) {
    return switch (TracedHistory.traceOf(history).detail()) {
      case FULL -> Condition.OPACITY;
      case OUTCOMES -> Condition.STRICT_SERIALIZABILITY;
      case SESSIONS -> Condition.SESSION_SERIALIZABILITY;
    };
  }
}
