package dev.opaline.explorer.search;

import dev.opaline.explorer.run.Footprint;
import dev.opaline.explorer.run.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Which steps of a run must come before which: those of one task, and those that conflict. Runs
 * with the same order do the same. An idle step comes after others, but none comes after it.
 */
final class Order {
  /** Two conflicting steps with nothing ordered between them, which could so change places. */
  record Rivals(int first, int second) {}

  /**
   * The way to a run in which two rivals have changed places.
   *
   * @param lead the task whose step best takes the first rival's place
   * @param direct whether that step is the second rival itself, and not one that it depends on
   * @param starters the tasks that could go first among the bystanders between the two
   */
  record Reversal(int lead, boolean direct, List<Bystander> bystanders, BitSet starters) {}

  /**
   * A step that came after the first rival, anywhere in the run, and need not have.
   *
   * @param starter the task to begin with, on the way to taking it before both rivals
   */
  record Bystander(Footprint footprint, int starter) {}

  final List<Rivals> rivals = new ArrayList<>();

  private final List<Step> steps;

  /** For each step and task, how many of that task's steps come before it, itself included. */
  private final int[][] clocks;

  private final Map<Integer, Users> users = new HashMap<>();

  /** The last step to write a variable, and those that have used it since. */
  private static final class Users {
    int writer = -1;
    final List<Integer> readers = new ArrayList<>();
    final List<Integer> adders = new ArrayList<>();

    void addConflicting(int use, List<Integer> conflicting) {
      if (writer >= 0) {
        conflicting.add(writer);
      }
      if (use != Footprint.READ) {
        conflicting.addAll(readers);
      }
      if (use != Footprint.ADD) {
        conflicting.addAll(adders);
      }
    }

    void note(int use, int step) {
      if (use == Footprint.WRITE) {
        writer = step;
        readers.clear();
        adders.clear();
      } else {
        (use == Footprint.READ ? readers : adders).add(step);
      }
    }
  }

  Order(List<Step> steps) {
    this.steps = steps;
    int tasks = 0;
    for (Step step : steps) {
      tasks = Math.max(tasks, step.task().number() + 1);
    }
    clocks = new int[steps.size()][tasks];
    for (int index = 0; index < steps.size(); index++) {
      place(index);
    }
  }

  private void place(int index) {
    Step step = steps.get(index);
    step.after().forEach(earlier -> follow(earlier, index));
    List<Integer> conflicting = new ArrayList<>();
    Footprint footprint = step.footprint();
    for (int i = 0; i < footprint.size(); i++) {
      Users others = users.computeIfAbsent(footprint.variable(i), variable -> new Users());
      others.addConflicting(footprint.use(i), conflicting);
      if (!step.idle()) {
        others.note(footprint.use(i), index);
      }
    }
    conflicting.sort(Comparator.reverseOrder());
    for (int earlier : conflicting) {
      if (!precedes(earlier, index)) {
        rivals.add(new Rivals(earlier, index));
        follow(earlier, index);
      }
    }
    clocks[index][task(index)]++;
  }

  private void follow(int earlier, int later) {
    for (int task = 0; task < clocks[later].length; task++) {
      clocks[later][task] = Math.max(clocks[later][task], clocks[earlier][task]);
    }
  }

  private boolean precedes(int earlier, int later) {
    return clocks[later][task(earlier)] >= clocks[earlier][task(earlier)];
  }

  private int task(int index) {
    return steps.get(index).task().number();
  }

  /** Works out how a run could have the second rival before the first. */
  Reversal reversal(Rivals pair) {
    List<Bystander> bystanders = new ArrayList<>();
    List<Integer> roots = new ArrayList<>();
    BitSet starters = new BitSet();
    int lead = pair.second;
    for (int index = pair.first + 1; index < steps.size(); index++) {
      if (steps.get(index).idle() || precedes(pair.first, index)) {
        continue;
      }
      int later = index;
      int root =
          roots.stream().filter(each -> precedes(each, later)).findFirst().orElse(index);
      bystanders.add(new Bystander(steps.get(index).footprint(), task(root)));
      if (root == index) {
        roots.add(index);
        starters.set(task(index), index < pair.second);
        lead = (index < lead && precedes(index, pair.second)) ? index : lead;
      }
    }
    return new Reversal(task(lead), lead == pair.second, bystanders, starters);
  }

  /** The idle step of the second rival's task, if that was its last before the first rival. */
  Optional<Step> sleepBefore(Rivals pair) {
    int last = pair.first;
    while (last >= 0 && task(last) != task(pair.second)) {
      last--;
    }
    return last < 0 ? Optional.empty() : Optional.of(steps.get(last)).filter(Step::idle);
  }

  /** A hash that all runs with this order share. It serves only to count them. */
  long fingerprint() {
    long sum = 0;
    for (int index = 0; index < clocks.length; index++) {
      long hash = task(index);
      for (int task = 0; task < clocks[index].length; task++) {
        if (clocks[index][task] > 0) {
          hash = (hash + ((long) clocks[index][task] << 32) + (task << 16)) * 0x9E3779B97F4A7C15L;
          hash ^= hash >>> 29;
        }
      }
      sum += steps.get(index).idle() ? 0 : hash;
    }
    return sum;
  }
}
