package dev.opaline.explorer.run;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Why a run was cut short, or is wrong. */
public sealed interface Fault {
  /** A task has thrown. The site is the innermost line of the user's code. */
  record Thrown(TaskId task, Throwable thrown, @Nullable StackTraceElement site) implements Fault {}

  /** All tasks that are left sleep or wait for those. Each sleeps after one of these attempts. */
  record Deadlock(List<Event> sleepers) implements Fault {}

  /** Neither of two accesses happens before the other. */
  record Race(Event earlier, Access first, Event later, Access second) implements Fault {}

  /** The run has taken so many steps, or so long, that it may never end. */
  record Endless(TaskId task, @Nullable StackTraceElement site) implements Fault {}

  /** The scenario does what the explorer cannot follow. */
  record Unexplorable(IllegalStateException error) implements Fault {}
}
