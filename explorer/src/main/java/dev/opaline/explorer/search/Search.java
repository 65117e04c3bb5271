package dev.opaline.explorer.search;

import static java.util.Objects.requireNonNull;

import dev.opaline.explorer.run.Body;
import dev.opaline.explorer.run.Fault;
import dev.opaline.explorer.run.Plan;
import dev.opaline.explorer.run.Scheduler;
import dev.opaline.explorer.run.Stage;
import dev.opaline.explorer.run.Step;
import dev.opaline.explorer.run.Trace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One exploration of a scenario, up to its first failure. */
public final class Search {
  /** Once a run has not ended, no task gets more steps in a row than this while others wait. */
  private static final int FAIR_SHARE = 3;

  private static final Duration TIME_TO_SHRINK = Duration.ofSeconds(5);

  private final Stage stage;
  private final Body scenario;
  private final Set<Long> orders = new HashSet<>();
  private int mostSteps;
  private boolean fair;
  private @Nullable Trace failed;

  /**
   * How a search has ended.
   *
   * @param gaps why it is not complete, in sentences
   * @param failure the shortest failing run, with its source lines
   */
  public record Result(
      long schedules,
      int mostSteps,
      List<String> gaps,
      @Nullable Trace failure) {}

  public Search(Stage stage, Body scenario) {
    this.stage = stage;
    this.scenario = scenario;
  }

  public Result explore(Budget budget) {
    List<String> gaps = new ArrayList<>();
    boolean exhausted = searchTree(budget);
    if (failed != null && failed.fault() instanceof Fault.Endless) {
      // A task may be polling for what another would do, if it had a turn.
      gaps.add(
          "A task loops until another one acts, so only schedules in which none takes more than %d steps in a row were tried. Wait with tx.retry() instead."
              .formatted(FAIR_SHARE));
      fair = true;
      failed = null;
      exhausted = searchTree(budget);
    }
    if (failed == null && !exhausted) {
      int systematic = orders.size();
      searchAtRandom(budget.forRandomSchedules());
      gaps.add(String.format(
          Locale.ROOT,
          "The budget ran out after %,d, and the other %,d were chosen at random, with seed %d.",
          systematic,
          orders.size() - systematic,
          budget.seed()));
    }
    return new Result(orders.size(), mostSteps, gaps, failed == null ? null : shortest(failed));
  }

  /** Runs one schedule, or throws if it is not one of this scenario's. */
  public Trace replay(Schedule schedule) {
    Trace trace = requireEnd(run(schedule.plan(stage, true)));
    List<String> order = Schedule.of(trace).order();
    int length = schedule.order().size();
    if (order.size() < length || !order.subList(0, length).equals(schedule.order())) {
      throw new IllegalArgumentException(
          "The schedule \"%s\" does not fit this scenario, whose tasks could only go \"%s\". It is from another scenario, or from before a change."
              .formatted(schedule, new Schedule(order, Set.of())),
          trace.fault() instanceof Fault.Thrown thrown ? thrown.thrown() : null);
    }
    return trace;
  }

  /** Returns whether it got to the end. */
  private boolean searchTree(Budget budget) {
    long start = System.nanoTime();
    Tree tree = new Tree();
    for (long runs = 0; !tree.isExhausted(); runs++) {
      if (runs > 0 && (orders.size() >= budget.schedules() || budget.isTimeUp(start))) {
        return false;
      }
      Tree.Walk walk = tree.next();
      Trace trace = attempt(walk, true);
      if (failed != null) {
        return false;
      }
      requireSame(trace, walk.strayedAt(trace.steps()));
      walk.learn(trace.steps(), count(trace));
      if (runs == 0 && !crossCheck(trace)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Runs the first schedule again, to see that it does the same. Then runs one with no rollback,
   * since rollbacks could hide a failure, and from the last task to the first, since an order that
   * matters only to state outside the STM would get no branch.
   */
  private boolean crossCheck(Trace first) {
    Trace again = attempt(Scheduler::onward, true);
    if (failed == null) {
      requireSame(again, firstDifference(first.steps(), again.steps()));
      attempt(Scheduler::backward, false);
    }
    return failed == null;
  }

  private static int firstDifference(List<Step> one, List<Step> other) {
    int common = Math.min(one.size(), other.size());
    return IntStream.range(0, common)
        .filter(i -> !one.get(i).task().equals(other.get(i).task())
            || !one.get(i).footprint().isRepeatedBy(other.get(i).footprint()))
        .findFirst()
        .orElse(one.size() == other.size() ? -1 : common);
  }

  /** Each run has its own chance of a preemption, so both calm and restless ones are tried. */
  private void searchAtRandom(Budget budget) {
    long start = System.nanoTime();
    SplittableRandom random = new SplittableRandom(budget.seed());
    for (long runs = 0; runs < budget.schedules() && failed == null; runs++) {
      double restlessness = Math.pow(random.nextDouble(), 2);
      Scheduler scheduler =
          (taken, ready) -> ready.get(Scheduler.last(taken)) && random.nextDouble() >= restlessness
              ? Scheduler.last(taken)
              : ready.stream().toArray()[random.nextInt(ready.cardinality())];
      Trace trace = attempt(scheduler, true);
      if (trace.fault() == null) {
        count(trace);
      }
      if (budget.isTimeUp(start)) {
        return;
      }
    }
  }

  private Order count(Trace trace) {
    Order order = new Order(trace.steps());
    mostSteps = Math.max(mostSteps, trace.steps().size());
    orders.add(order.fingerprint());
    return order;
  }

  private Trace attempt(Scheduler scheduler, boolean rollsBack) {
    Trace trace =
        run(new Plan(fair ? scheduler.fair(FAIR_SHARE) : scheduler, any -> rollsBack, false));
    if (trace.fault() != null) {
      failed = trace;
    }
    return trace;
  }

  private Trace run(Plan plan) {
    Trace trace = stage.run(scenario, plan);
    if (trace.fault() instanceof Fault.Unexplorable refusal) {
      throw refusal.error();
    }
    return trace;
  }

  private Trace shortest(Trace trace) {
    Fault fault = requireNonNull(requireEnd(trace).fault());
    long start = System.nanoTime();
    Schedule schedule = new Shrinker(
            trace,
            candidate -> stage.run(scenario, candidate.plan(stage, false)),
            () -> System.nanoTime() - start > TIME_TO_SHRINK.toNanos())
        .shrink();
    Trace shown = run(schedule.plan(stage, true));
    if (!Shrinker.isAlike(fault, shown.fault())) {
      throw notDeterministic(
          "it failed under the schedule \"%s\", and then passed under it".formatted(schedule),
          fault instanceof Fault.Thrown thrown ? thrown.thrown() : null);
    }
    return shown;
  }

  private static Trace requireEnd(Trace trace) {
    if (trace.fault() instanceof Fault.Endless endless) {
      throw new IllegalStateException(String.format(
          Locale.ROOT,
          "The scenario never ends, or is too long to explore: after %,d transactions, %s was still going, at %s. Give each task a small, fixed amount of work.",
          trace.steps().size(),
          endless.task(),
          endless.site()));
    }
    return trace;
  }

  private static void requireSame(Trace trace, int differsAt) {
    if (differsAt >= 0) {
      throw notDeterministic(
          differsAt < trace.steps().size()
              ? "given the same schedule, it did something else around transaction %d of the run, in %s"
                  .formatted(differsAt + 1, trace.steps().get(differsAt).task())
              : "given the same schedule, it ended sooner",
          null);
    }
  }

  private static IllegalStateException notDeterministic(String how, @Nullable Throwable cause) {
    return new IllegalStateException(
        "The scenario is not deterministic: " + how + ". Make all of its state inside it, give"
            + " random numbers a fixed seed, and let no clock or identity hash decide what it does.",
        cause);
  }
}
