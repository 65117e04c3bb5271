package dev.opaline.engine;

import dev.opaline.Txn;

/**
 * The {@link Txn} that a block is given: a permit to use an attempt, open while the block runs.
 *
 * <p>One test of {@link #open} finds both a leaked {@code Txn} and a block that has caught the
 * abort signal and carried on.
 */
public final class Handle implements Txn {
  private final Attempt attempt;
  private final Memory memory;
  private final Thread thread = Thread.currentThread();

  /** Read by other threads only on their way to an error. */
  boolean open;

  Handle(Attempt attempt) {
    this.attempt = attempt;
    this.memory = attempt.memory;
  }

  /** Returns the attempt behind {@code tx}, if the caller may use it on this cell. */
  static Attempt attempt(Txn tx, Cell cell) {
    Handle handle = (Handle) tx;
    Attempt attempt = handle.attempt();
    if (cell.memory != handle.memory) {
      throw Misuse.foreignRef(cell);
    }
    return attempt;
  }

  private Attempt attempt() {
    if (thread != Thread.currentThread()) {
      throw Misuse.otherThread(thread);
    }
    if (!open) {
      attempt.signalAgainIfDoomed(this);
      throw Misuse.afterBlock();
    }
    return attempt;
  }
}
