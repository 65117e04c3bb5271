package dev.opaline.litmus.schedule;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the pairs of conflicting steps in an execution that no third step puts in order. */
final class Races {
  private static final int NONE = -1;

  /** Is told of a race. */
  interface Listener {
    /**
     * Takes one race.
     *
     * @param step the earlier step
     * @param initials the actors that could, in place of that step, begin a run that reverses the
     *     race
     */
    void race(int step, int initials);
  }

  private final List<Step> steps;
  private final int actors;

  /**
   * For each step and actor, the last contested step of that actor that happens before it or is it.
   */
  private final int[][] clocks;

  /** For each location, the steps that its next write would directly follow. */
  private final Map<Location, List<Integer>> latestReads = new HashMap<>();

  private final int[] latestWrite;

  Races(Execution execution) {
    steps = execution.steps;
    actors = execution.actors.size();
    clocks = new int[steps.size()][];
    latestWrite = none(execution.locationCount());
  }

  /** Tells of the races whose later step is at or after {@code first}. */
  void forEachFrom(int first, Listener listener) {
    int[][] current = new int[actors][];
    Arrays.setAll(current, actor -> none(actors));
    for (int index = 0; index < steps.size(); index++) {
      Step step = steps.get(index);
      if (!step.location().isContested()) {
        // Most steps are such. They order nothing, so the actor's last clock does for them too.
        clocks[index] = current[step.actor()];
        continue;
      }
      int[] clock = current[step.actor()].clone();
      clock[step.actor()] = index;
      clocks[index] = clock;
      current[step.actor()] = clock;
      // Latest first, so that a step which a later rival already follows is seen to be in order.
      List<Integer> rivals = rivalsOf(step);
      List<Integer> racing = new ArrayList<>(0);
      for (int i = rivals.size() - 1; i >= 0; i--) {
        int rival = rivals.get(i);
        if (!follows(index, rival)) {
          racing.add(rival);
          Arrays.setAll(clock, actor -> Math.max(clock[actor], clocks[rival][actor]));
        }
      }
      for (int rival : index >= first ? racing : List.<Integer>of()) {
        listener.race(rival, initials(rival, index));
      }
      note(step, index);
    }
  }

  private List<Integer> rivalsOf(Step step) {
    int id = step.location().id;
    List<Integer> reads = latestReads.get(step.location());
    if (step.write() && reads != null) {
      return reads;
    }
    return latestWrite[id] == NONE ? List.of() : List.of(latestWrite[id]);
  }

  private void note(Step step, int index) {
    if (step.write()) {
      latestWrite[step.location().id] = index;
      latestReads.remove(step.location());
    } else {
      latestReads.computeIfAbsent(step.location(), first -> new ArrayList<>()).add(index);
    }
  }

  /** Among the later step and those in between that do not follow the earlier, who can go first. */
  private int initials(int earlier, int later) {
    int[] firsts = none(actors);
    int initials = 0;
    for (int index = earlier + 1; index <= later; index++) {
      int actor = steps.get(index).actor();
      if (firsts[actor] == NONE && (index == later || !follows(index, earlier))) {
        int step = index;
        if (Arrays.stream(firsts).noneMatch(other -> other != NONE && follows(step, other))) {
          initials |= 1 << actor;
        }
        firsts[actor] = index;
      }
    }
    return initials;
  }

  private boolean follows(int step, int other) {
    return clocks[step][steps.get(other).actor()] >= other;
  }

  private static int[] none(int length) {
    int[] array = new int[length];
    Arrays.fill(array, NONE);
    return array;
  }
}
