package dev.opaline.litmus.schedule;

import static dev.opaline.litmus.schedule.Execution.NOBODY;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;

/**
 * One execution for each way to order the steps that conflict. This is Source-DPOR with sleep sets,
 * from Abdulla, Aronis, Jonsson and Sagonas, "Optimal Dynamic Partial Order Reduction".
 *
 * <p>An actor that has to wait is never resumed. The others run on, and reversing the race with the
 * step that would have freed it gives the execution in which it did not have to wait. For the same
 * reason an actor is left where it has {@linkplain Actor#stuttered stuttered}.
 */
final class PartialOrders extends Strategy {
  /** The state before one step of the current execution. */
  private static final class Branch {
    int chosen;

    /** Those that must be tried here. */
    int backtrack;

    /** Those whose every continuation from here has been covered. */
    int asleep;
  }

  private final List<Branch> path = new ArrayList<>();

  /** The first step in which this execution differs from the last. */
  private int divergence;

  private int stillAsleep;

  @Override
  boolean learnFrom(Execution execution) {
    stillAsleep = 0;
    new Races(execution).forEachFrom(divergence, (step, initials) -> {
      Branch branch = path.get(step);
      if ((initials & branch.backtrack) == 0) {
        branch.backtrack |= Integer.lowestOneBit(initials);
      }
    });
    return backtrack();
  }

  @Override
  int choose(Execution execution) {
    int depth = execution.steps.size();
    if (depth == path.size() && !extend(execution)) {
      return NOBODY;
    }
    Branch branch = path.get(depth);
    Actor chosen = execution.actors.get(branch.chosen);
    stillAsleep = 0;
    for (int rest = branch.asleep; rest != 0; rest &= rest - 1) {
      Actor sleeper = execution.actors.get(Integer.numberOfTrailingZeros(rest));
      if (!requireNonNull(sleeper.next).conflictsWith(requireNonNull(chosen.next))) {
        stillAsleep |= 1 << sleeper.index;
      }
    }
    return branch.chosen;
  }

  /** Switches threads only where it must, which keeps schedules short to read. */
  private boolean extend(Execution execution) {
    int awake = execution.ready() & ~stillAsleep;
    for (Actor actor : execution.actors) {
      awake &= actor.stuttered ? ~(1 << actor.index) : ~0;
    }
    if (awake == 0) {
      return false;
    }
    int last = path.isEmpty() ? 0 : path.get(path.size() - 1).chosen;
    Branch branch = new Branch();
    branch.chosen = (awake >> last & 1) != 0 ? last : Integer.numberOfTrailingZeros(awake);
    branch.backtrack = 1 << branch.chosen;
    branch.asleep = stillAsleep;
    return path.add(branch);
  }

  private boolean backtrack() {
    for (divergence = path.size() - 1; divergence >= 0; path.remove(divergence--)) {
      Branch branch = path.get(divergence);
      branch.asleep |= 1 << branch.chosen;
      int untried = branch.backtrack & ~branch.asleep;
      if (untried != 0) {
        branch.chosen = Integer.numberOfTrailingZeros(untried);
        return true;
      }
    }
    return false;
  }
}
