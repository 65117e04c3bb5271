package dev.opaline.explorer.search;

import static java.util.Objects.requireNonNull;

import dev.opaline.explorer.run.Fault;
import dev.opaline.explorer.run.Rollback;
import dev.opaline.explorer.run.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Shortens a failing schedule by small changes, each of which it tries out, until none helps. Fewer
 * rollbacks count most, then fewer steps, and then fewer changes of task.
 */
final class Shrinker {
  /** A count and not a time, so that the result is the same on every machine. */
  private static final int MOST_STEPS_SPENT = 200_000;

  private static final int MOST_RUNS = 1_000;

  private static final Comparator<Schedule> SIMPLER = Comparator.<Schedule>comparingInt(
          schedule -> schedule.rollbacks().size())
      .thenComparingInt(schedule -> schedule.order().size())
      .thenComparingInt(schedule -> schedule.boundaries().size());

  private final Function<Schedule, Trace> runner;
  private final Fault fault;
  private final BooleanSupplier outOfTime;
  private Schedule best;
  private int runs;
  private long stepsSpent;

  Shrinker(Trace failed, Function<Schedule, Trace> runner, BooleanSupplier outOfTime) {
    this.runner = runner;
    this.outOfTime = outOfTime;
    this.fault = requireNonNull(failed.fault());
    this.best = Schedule.of(failed);
  }

  static boolean isAlike(Fault one, @Nullable Fault other) {
    return (one instanceof Fault.Thrown first && other instanceof Fault.Thrown second)
        ? first.thrown().getClass() == second.thrown().getClass()
        : other != null && one.getClass() == other.getClass();
  }

  Schedule shrink() {
    boolean changed = true;
    while (changed) {
      changed = dropRollbacks() || reorder();
    }
    return best;
  }

  /** Drops them in ever smaller batches, the early ones first. */
  private boolean dropRollbacks() {
    List<Rollback> all = new ArrayList<>(best.rollbacks());
    all.sort(Comparator.comparing(rollback -> !rollback.early()));
    for (int batch = all.size(); batch > 0; batch /= 2) {
      for (int from = 0; from < all.size() && mayGoOn(); from += batch) {
        Set<Rollback> kept = new LinkedHashSet<>(all);
        all.subList(from, Math.min(from + batch, all.size())).forEach(kept::remove);
        if (improves(new Schedule(best.order(), kept))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean reorder() {
    List<String> order = best.order();
    for (String task : new LinkedHashSet<>(order)) {
      if (improves(order.stream().filter(other -> !other.equals(task)).toList())) {
        return true;
      }
    }
    List<Integer> boundaries = best.boundaries();
    for (int i = 1; i < boundaries.size() && mayGoOn(); i++) {
      if (moveOrDrop(order, boundaries.get(i - 1), boundaries.get(i))) {
        return true;
      }
    }
    return false;
  }

  /** Tries a stretch of one task's steps shorter, or next to the task's others, or first. */
  private boolean moveOrDrop(List<String> order, int from, int to) {
    String task = order.get(from);
    for (int cut = to - from; cut > 0; cut /= 2) {
      List<String> shorter = new ArrayList<>(order);
      shorter.subList(from, from + cut).clear();
      if (improves(shorter)) {
        return true;
      }
    }
    List<String> rest = new ArrayList<>(order);
    rest.subList(from, to).clear();
    int before = rest.subList(0, from).lastIndexOf(task) + 1;
    int after = from + rest.subList(from, rest.size()).indexOf(task);
    for (int place : new int[] {before, after < from ? rest.size() : after}) {
      List<String> moved = new ArrayList<>(rest);
      moved.addAll(place, order.subList(from, to));
      if (place != from && improves(moved)) {
        return true;
      }
    }
    return false;
  }

  private boolean improves(List<String> order) {
    return improves(new Schedule(order, best.rollbacks()));
  }

  private boolean improves(Schedule candidate) {
    if (!mayGoOn()) {
      return false;
    }
    Trace trace = runner.apply(candidate);
    runs++;
    stepsSpent += trace.steps().size();
    Schedule actual = Schedule.of(trace);
    boolean better = isAlike(fault, trace.fault()) && SIMPLER.compare(actual, best) < 0;
    if (better) {
      best = actual;
    }
    return better;
  }

  private boolean mayGoOn() {
    return runs < MOST_RUNS && stepsSpent < MOST_STEPS_SPENT && !outOfTime.getAsBoolean();
  }
}
