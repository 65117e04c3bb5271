package dev.opaline.explorer.run;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The thread of one task, in run after run. Only the worker that has the turn runs, and it hands
 * the turn on through a volatile field. So all else in this package needs no synchronization.
 */
final class Worker extends Thread {
  /** Far beyond those of other threads. */
  private static final long FIRST_ID = 1L << 40;

  final TaskId id;

  /** Set before it is given the turn. */
  @Nullable
  Actor actor;

  private volatile boolean turn;
  private volatile boolean dismissed;

  Worker(TaskId id) {
    super("explored " + id);
    this.id = id;
    setDaemon(true);
  }

  @Override
  public void run() {
    while (awaitTurn()) {
      // An interrupt from the last run is not meant for this one.
      Thread.interrupted();
      requireNonNull(actor).live();
    }
  }

  void giveTurn() {
    turn = true;
    LockSupport.unpark(this);
  }

  /** Returns false if it will never come. An interrupt is kept for the task. */
  boolean awaitTurn() {
    boolean flagged = false;
    while (!turn && !dismissed) {
      LockSupport.park(this);
      flagged |= Thread.interrupted();
    }
    turn = false;
    if (flagged) {
      super.interrupt();
    }
    return !dismissed;
  }

  /** Has the thread end, as soon as the task lets it. */
  void dismiss() {
    dismissed = true;
    super.interrupt();
  }

  boolean isDismissed() {
    return dismissed;
  }

  /** Code that picks a stripe by this, as the collections do, then does the same in a replay. */
  @Override
  public long getId() {
    return FIRST_ID + id.number();
  }

  /** One task can wake another in this way, so the search must know of it. */
  @Override
  public void interrupt() {
    Actor target = actor;
    if (Thread.currentThread() instanceof Worker other && other != this && target != null) {
      target.interruptedBy(requireNonNull(other.actor));
    }
    super.interrupt();
  }
}
