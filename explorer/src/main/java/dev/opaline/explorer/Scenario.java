package dev.opaline.explorer;

/**
 * A small concurrent program to explore. It is run again from the top for each schedule, so it must
 * make its own state, and do the same whenever its transactions see the same.
 */
@FunctionalInterface
public interface Scenario {
  /** Makes refs with {@link Run#stm}, starts tasks with {@link Run#inParallel}, and asserts. */
  void run(Run run) throws Exception;
}
