package dev.opaline.litmus.schedule;

import static dev.opaline.litmus.schedule.Execution.NOBODY;

import java.util.ArrayList;
import java.util.List;

/**
 * Context bounding, from Musuvathi and Qadeer, "Iterative Context Bounding for Systematic Testing
 * of Multithreaded Programs". A switch is free where the running actor ends or has to wait, and
 * otherwise counts against the bound. One is tried only before a step that another actor has been
 * seen to contend for later.
 */
final class FewPreemptions extends Strategy {
  /** The state before one step of the current execution. */
  private static final class Branch {
    int chosen;
    int able;
    int untried;
    int tried;

    /** The actor of the step before, if it could go on. */
    int running;

    int preemptionsBefore;

    int preemptionsAfter() {
      return preemptionsBefore + (running != NOBODY && chosen != running ? 1 : 0);
    }
  }

  private final int bound;
  private final List<Branch> path = new ArrayList<>();

  FewPreemptions(int bound) {
    this.bound = bound;
  }

  @Override
  int choose(Execution execution) {
    int depth = execution.steps.size();
    if (depth < path.size()) {
      return path.get(depth).chosen;
    }
    Branch branch = new Branch();
    branch.able = execution.able();
    if (branch.able == 0) {
      return NOBODY;
    }
    Branch last = depth == 0 ? null : path.get(depth - 1);
    branch.running = last != null && (branch.able >> last.chosen & 1) != 0 ? last.chosen : NOBODY;
    branch.preemptionsBefore = last == null ? 0 : last.preemptionsAfter();
    branch.chosen =
        branch.running == NOBODY ? Integer.numberOfTrailingZeros(branch.able) : branch.running;
    branch.untried = branch.running == NOBODY ? branch.able : 0;
    path.add(branch);
    return branch.chosen;
  }

  @Override
  boolean learnFrom(Execution execution) {
    new Races(execution).forEachFrom(0, (step, initials) -> allowPreemption(step));
    int[] laterReaders = new int[execution.locationCount()];
    int[] laterWriters = new int[execution.locationCount()];
    for (int index = execution.steps.size() - 1; index >= 0; index--) {
      Step step = execution.steps.get(index);
      int id = step.location().id;
      int rivals = laterWriters[id] | (step.write() ? laterReaders[id] : 0);
      if (step.synchronizes() && (rivals & ~(1 << step.actor())) != 0) {
        allowPreemption(index);
      }
      (step.write() ? laterWriters : laterReaders)[id] |= 1 << step.actor();
    }
    return backtrack();
  }

  private void allowPreemption(int step) {
    Branch branch = path.get(step);
    if (branch.preemptionsBefore < bound) {
      branch.untried = branch.able;
    }
  }

  private boolean backtrack() {
    for (int depth = path.size() - 1; depth >= 0; path.remove(depth--)) {
      Branch branch = path.get(depth);
      branch.tried |= 1 << branch.chosen;
      if ((branch.untried & ~branch.tried) != 0) {
        branch.chosen = Integer.numberOfTrailingZeros(branch.untried & ~branch.tried);
        return true;
      }
    }
    return false;
  }
}
