package dev.opaline.runtime;

import static java.util.Objects.requireNonNull;

import dev.opaline.Action;
import dev.opaline.engine.Signal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one attempt wants done as it commits, and when it has ended. */
final class Hooks {
  /** Stands among the commit hooks for the joint action, so that a rollback finds both. */
  @SuppressWarnings("UnnecessaryLambda") // It is known by its identity.
  private static final Runnable JOINT_ACTION = () -> {};

  final List<Runnable> afterCommit = new ArrayList<>();
  final List<Runnable> afterAbort = new ArrayList<>();

  /** The library's own, which follow the others however the attempt ends. */
  final List<Runnable> afterEnd = new ArrayList<>();

  private @Nullable Action<?> jointAction;

  void setJointAction(Action<?> action) {
    if (jointAction != null) {
      throw Misuse.secondJointAction();
    }
    afterCommit.add(JOINT_ACTION);
    jointAction = action;
  }

  boolean hasJointAction() {
    return jointAction != null;
  }

  void runJointAction() {
    try {
      requireNonNull(jointAction).run();
    } catch (Exception declaredByCommitWith) {
      throw Signal.rethrow(declaredByCommitWith);
    }
  }

  int mark() {
    return afterCommit.size();
  }

  /** Drops what was to go with the commit, and was added since a {@link #mark}. */
  void rollBack(int mark) {
    List<Runnable> dropped = afterCommit.subList(mark, afterCommit.size());
    if (dropped.contains(JOINT_ACTION)) {
      jointAction = null;
    }
    dropped.clear();
  }

  void run(boolean committed) {
    run(committed ? afterCommit : afterAbort);
    run(afterEnd);
  }

  private static void run(List<Runnable> hooks) {
    for (Runnable hook : hooks) {
      try {
        hook.run();
      } catch (Signal signal) {
        // It is for a block of another memory around this one, whose attempt knows it is doomed.
      } catch (Throwable failure) {
        report(failure);
      }
    }
  }

  private static void report(Throwable failure) {
    Thread thread = Thread.currentThread();
    try {
      thread.getUncaughtExceptionHandler().uncaughtException(thread, failure);
    } catch (Throwable ignored) {
      // The JVM ignores what a handler throws too, and the remaining hooks must run.
    }
  }
}
