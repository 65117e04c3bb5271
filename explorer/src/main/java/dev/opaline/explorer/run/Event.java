package dev.opaline.explorer.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Something that a task did, for the race detector and for people. */
public final class Event {
  /** What it was, or how an attempt ended. */
  public enum Kind {
    COMMITTED,
    /** It was undone on purpose, or to become irrevocable. */
    ROLLED_BACK,
    THREW,
    RETRIED,
    /** It retried, and slept until its time was up. */
    TIMED_OUT,
    PLAIN,
    FENCE,
    FORK,
    JOIN;

    public boolean isAttempt() {
      return compareTo(TIMED_OUT) <= 0;
    }
  }

  public final TaskId task;

  /** The line of the user's code, in a run that looks for those. */
  public final @Nullable StackTraceElement site;

  /** An attempt's first read of each ref, and then its last write to each. */
  public final List<Access> accesses = new ArrayList<>();

  /** How many steps had begun. */
  final int steps;

  Kind kind;

  @Nullable
  String name;

  /** The tasks that are forked or joined. */
  List<TaskId> children = List.of();

  Event(TaskId task, Kind kind, @Nullable StackTraceElement site, int steps) {
    this.task = task;
    this.kind = kind;
    this.site = site;
    this.steps = steps;
  }

  public Kind kind() {
    return kind;
  }

  /** The name that the user gave to the transaction. */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }
}
