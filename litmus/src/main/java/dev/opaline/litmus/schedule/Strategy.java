package dev.opaline.litmus.schedule;

/** Which executions to run. Sets of actors are bit masks. */
public abstract sealed class Strategy permits PartialOrders, FewPreemptions, Replay {
  Strategy() {}

  /** Every order of conflicting steps. */
  public static Strategy partialOrders() {
    return new PartialOrders();
  }

  /** Every execution that switches away from a thread that could go on at most so often. */
  public static Strategy preemptions(int bound) {
    return new FewPreemptions(bound);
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
