package dev.opaline.litmus.schedule;

import static dev.opaline.litmus.schedule.Execution.NOBODY;

import dev.opaline.litmus.schedule.Actor.Status;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Context bounding, from Musuvathi and Qadeer, "Iterative Context Bounding for Systematic Testing
 * of Multithreaded Programs". A switch is free where the running actor ends a move or has to wait,
 * and otherwise counts against the bound. One is tried only before a step that another actor may
 * contend for later. The count starts again whenever no move is under way.
 *
 * <p>Orders of whole moves that lead to the same state of the program are followed once. What an
 * engine keeps besides, such as versions, is no part of that state. So an execution that comes to a
 * known state still goes on for a while, with no branches, for any damage to the engine to show.
 */
final class FewPreemptions extends Strategy {
  private static final int MOVES_PAST_A_KNOWN_STATE = 32;

  /** The state before one step of the current execution. */
  private static final class Branch {
    int chosen;
    int able;
    int untried;
    int tried;
    int atRest;

    /** The actor of the step before, if it is inside a move and could go on. */
    int running = NOBODY;

    int preemptionsBefore;

    /**
     * Whether that actor has synchronized since it began its move. Until it has, to preempt it is
     * to switch before the move, which is free.
     */
    boolean hasShown;

    /** Where the actor of the step before last took over, or began a move. */
    Branch turnStart = this;

    /** The program's state, if a move has just ended. */
    @Nullable
    Object state;

    /** The states reached by whole moves, while all other actors stayed just as they are here. */
    @Nullable
    Set<Object> known;

    Set<Object> known() {
      if (known == null) {
        known = new HashSet<>();
      }
      return known;
    }

    boolean beginsMove() {
      return (atRest >> chosen & 1) != 0;
    }
  }

  private final int bound;
  private final Deque<Integer> firstOrder;
  private final List<Branch> path = new ArrayList<>();
  private final Set<Object> knownAtRest = new HashSet<>();
  private int movesLeft;

  /** Whether this execution has shown only one of the ways in which it could have ended. */
  private boolean hasOtherEnds;

  FewPreemptions(int bound, List<Integer> firstOrder) {
    this.bound = bound;
    this.firstOrder = new ArrayDeque<>(firstOrder);
  }

  @Override
  int choose(Execution execution) {
    int depth = execution.steps.size();
    if (depth < path.size()) {
      return path.get(depth).chosen;
    }
    int able = execution.able();
    if (able == 0) {
      return NOBODY;
    }
    if (!execution.retraces && !extend(execution, able)) {
      execution.retraces = true;
      hasOtherEnds = Integer.bitCount(able | (everyone(execution) & ~execution.atRest())) > 1;
      movesLeft = MOVES_PAST_A_KNOWN_STATE;
    }
    return execution.retraces ? inRotation(execution, able) : path.get(depth).chosen;
  }

  /** Adds a branch, unless all that can follow is explored elsewhere. */
  private boolean extend(Execution execution, int able) {
    Branch branch = new Branch();
    branch.able = able;
    branch.atRest = execution.atRest();
    if (!path.isEmpty()) {
      Branch last = path.get(path.size() - 1);
      // What the others could do after an actor has halted, they could do before its move.
      if (execution.actors.get(last.chosen).status == Status.HALTED) {
        return false;
      }
      follow(last, execution.steps.get(path.size() - 1), branch);
    }
    boolean endsMove = path.isEmpty() || (branch.atRest >> branch.turnStart.chosen & 1) != 0;
    if (endsMove && !isNew(branch, execution)) {
      return false;
    }
    if (branch.running == NOBODY) {
      Integer wanted = firstOrder.poll();
      branch.chosen = wanted != null && (able >> wanted & 1) != 0
          ? wanted
          : Integer.numberOfTrailingZeros(able);
      branch.untried = able;
    } else {
      branch.chosen = branch.running;
    }
    return path.add(branch);
  }

  private static void follow(Branch last, Step step, Branch branch) {
    boolean preempted = last.running != NOBODY && last.chosen != last.running;
    branch.preemptionsBefore = last.preemptionsBefore + (preempted ? 1 : 0);
    branch.turnStart = last.chosen == last.running ? last.turnStart : last;
    if (((branch.able & ~branch.atRest) >> last.chosen & 1) != 0) {
      branch.running = last.chosen;
      branch.hasShown =
          !last.beginsMove() && (last.hasShown || last.chosen != last.running || step.isShared());
    }
  }

  /** Takes a branch at the end of a move. */
  private boolean isNew(Branch branch, Execution execution) {
    branch.state = execution.state;
    if (branch.atRest == everyone(execution)) {
      branch.preemptionsBefore = 0;
      branch.known = knownAtRest;
    } else if (isGoingRound(branch, everyone(execution))) {
      return false;
    } else if (branch.turnStart.beginsMove()) {
      branch.known = branch.turnStart.known();
    }
    return branch.known().add(execution.state);
  }

  /** Actors that spin can hand a lock to and fro for ever, so that all are never at rest. */
  private boolean isGoingRound(Branch branch, int everyone) {
    for (int depth = path.size() - 1; path.get(depth).atRest != everyone; depth--) {
      Branch earlier = path.get(depth);
      if (earlier.atRest == branch.atRest && Objects.equals(earlier.state, branch.state)) {
        return true;
      }
    }
    return false;
  }

  /** Gives each actor a move in turn, so that one that spins holds up no other. */
  private int inRotation(Execution execution, int able) {
    int last = execution.steps.get(execution.steps.size() - 1).actor();
    if ((able & ~execution.atRest() & 1 << last) != 0) {
      return last;
    }
    int later = able & -2 << last;
    return movesLeft-- == 0 ? NOBODY : Integer.numberOfTrailingZeros(later != 0 ? later : able);
  }

  private static int everyone(Execution execution) {
    return (1 << execution.actors.size()) - 1;
  }

  @Override
  boolean learnFrom(Execution execution) {
    firstOrder.clear();
    if (bound > 0) {
      new Races(execution).forEachFrom(0, (step, initials) -> allowPreemption(step));
      allowPreemptionsBeforeContention(execution);
    }
    hasOtherEnds = false;
    return backtrack();
  }

  private void allowPreemptionsBeforeContention(Execution execution) {
    int[] laterReaders = new int[execution.locationCount()];
    int[] laterWriters = new int[execution.locationCount()];
    for (int index = execution.steps.size() - 1; index >= 0; index--) {
      Step step = execution.steps.get(index);
      int id = step.location().id;
      int rivals = laterWriters[id] | (step.write() ? laterReaders[id] : 0);
      boolean contended = (rivals & ~(1 << step.actor())) != 0;
      if (step.synchronizes() && (contended || (hasOtherEnds && step.isShared()))) {
        allowPreemption(index);
      }
      (step.write() ? laterWriters : laterReaders)[id] |= 1 << step.actor();
    }
  }

  private void allowPreemption(int step) {
    if (step < path.size() && path.get(step).preemptionsBefore < bound && path.get(step).hasShown) {
      path.get(step).untried = path.get(step).able;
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
