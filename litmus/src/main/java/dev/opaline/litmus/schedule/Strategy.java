package dev.opaline.litmus.schedule;

import java.util.List;

/** Which executions to run. Sets of actors are bit masks. */
public abstract sealed class Strategy permits PartialOrders, FewPreemptions, Sampling, Replay {
  Strategy() {}

  /** Every order of conflicting steps. */
  public static Strategy partialOrders() {
    return new PartialOrders();
  }

  /**
   * Every order of whole moves, with at most so many switches inside one from an actor that could
   * go on.
   */
  public static Strategy preemptions(int bound) {
    return preemptions(bound, List.of());
  }

  /** The same, beginning with the execution in which these actors make the moves. */
  public static Strategy preemptions(int bound, List<Integer> firstOrder) {
    return new FewPreemptions(bound, firstOrder);
  }

  /** So many executions at random, which are the same each time. */
  public static Strategy sample(int executions) {
    return new Sampling(executions);
  }

  /** One execution. If the schedule does not fit, it ends early. */
  public static Strategy replay(Schedule schedule) {
    return new Replay(schedule);
  }

  /** Picks the actor of the next step, or {@link Execution#NOBODY}. */
  abstract int choose(Execution execution);

  /** Takes an execution that has ended, and tells whether there is another to run. */
  abstract boolean learnFrom(Execution execution);
}
