package dev.opaline.explorer;

import dev.opaline.engine.Signal;

/** What one thread of a scenario does. Anything that it throws fails the schedule. */
@FunctionalInterface
public interface Task extends Runnable {
  /** Does the work. */
  void call() throws Exception;

  /** Does {@link #call}, and lets even a checked exception out unchanged. */
  @Override
  @SuppressWarnings("FunctionalInterfaceMethodChanged") // Both do the same.
  default void run() {
    try {
      call();
    } catch (Exception thrown) {
      throw Signal.rethrow(thrown);
    }
  }
}
