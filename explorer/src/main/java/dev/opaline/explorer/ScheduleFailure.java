package dev.opaline.explorer;

import org.jspecify.annotations.Nullable;

/**
 * A schedule under which a scenario fails. The message shows it as a table. If a task has thrown,
 * that is the cause.
 */
public final class ScheduleFailure extends AssertionError {
  private static final long serialVersionUID = 1;

  private final String schedule;

  ScheduleFailure(String message, @Nullable Throwable cause, String schedule) {
    super(message, cause);
    this.schedule = schedule;
  }

  /** Returns the string that {@link Explorer#replay} takes. */
  public String schedule() {
    return schedule;
  }
}
