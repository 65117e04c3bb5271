package dev.opaline.explorer;

import dev.opaline.Stm;
import dev.opaline.explorer.run.Body;
import dev.opaline.explorer.run.Execution;
import java.util.ArrayList;
import java.util.List;

/** One run of a {@link Scenario}, under one schedule. */
@SuppressWarnings("overloads") // A lambda is a Task, which is the more specific.
public final class Run {
  private final Execution execution;

  Run(Execution execution) {
    this.execution = execution;
  }

  /** Returns this run's memory. Only its transactions are explored. */
  public Stm stm() {
    return execution.stm();
  }

  /**
   * Runs each task on a thread of its own, and returns when all have ended. Tasks may call this
   * too. They are named in the order given: "task 1", "task 2", and "task 2.1" for one that the
   * second starts.
   *
   * @throws IllegalStateException inside a block
   */
  public void inParallel(Task... tasks) {
    inParallel(List.of(tasks));
  }

  /** The same for tasks that are at hand as {@code Runnable}s. */
  public void inParallel(Runnable... tasks) {
    inParallel(List.of(tasks));
  }

  /** The same for a list of tasks. */
  public void inParallel(List<? extends Runnable> tasks) {
    List<Body> bodies = new ArrayList<>();
    for (Runnable task : List.copyOf(tasks)) {
      bodies.add(same -> task.run());
    }
    execution.inParallel(bodies);
  }
}
