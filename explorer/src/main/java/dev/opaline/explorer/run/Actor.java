package dev.opaline.explorer.run;

import dev.opaline.observer.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One task in one run. */
final class Actor {
  enum State {
    /** It has just been forked, or its children have ended. It goes on in the current step. */
    DUE,
    RUNNING,
    /** It waits for a step of its own. */
    PAUSED,
    JOINING,
    ENDED
  }

  /** An attempt that has retried, as one of the steps, and what may wake it. */
  record Sleep(Event attempt, int step, List<Variable> watched) {
    boolean isOver() {
      return watched.stream().anyMatch(variable -> variable.changedAt > step);
    }
  }

  final Execution execution;
  final Worker worker;
  final TaskId id;
  final @Nullable Actor parent;

  /** Is written by an interrupt, and read by an attempt that retries. */
  final Variable interrupt;

  private final Body body;

  State state = State.DUE;

  /** What {@link Step#after} will be for its next step. */
  List<Integer> after;

  int childrenStarted;
  int childrenRunning;
  int transactions;

  /** Whether it has been given a step, and has yet to make that step's attempt. */
  boolean hasStep;

  /** The attempt that it is in. */
  @Nullable
  Event attempt;

  @Nullable
  Sleep sleep;

  /** Its own virtual time. Any thread can be slow, so that of two tasks is not related. */
  long nanoTime;

  Actor(Execution execution, Worker worker, @Nullable Actor parent, Body body) {
    this.execution = execution;
    this.worker = worker;
    this.id = worker.id;
    this.parent = parent;
    this.body = body;
    this.interrupt = execution.newVariable(null, ValueType.INTEGER, 0, null);
    this.after = parent == null ? List.of() : parent.after;
    worker.actor = this;
  }

  void live() {
    // What a hook throws goes to the handler.
    worker.setUncaughtExceptionHandler((thread, thrown) -> fail(thrown));
    try {
      execution.requireGoingOn();
      body.run(execution);
    } catch (Throwable thrown) {
      fail(thrown);
    }
    execution.end(this);
  }

  private void fail(Throwable thrown) {
    if (!execution.isCutShort()) {
      execution.cutShort(new Fault.Thrown(id, thrown, Sites.in(thrown.getStackTrace())));
    }
  }

  boolean isReady() {
    return state == State.PAUSED && (sleep == null || sleep.isOver());
  }

  void interruptedBy(Actor other) {
    if (other.execution == execution) {
      execution.steps.use(interrupt, Footprint.WRITE);
    }
  }
}
