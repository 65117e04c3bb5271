package dev.opaline.workloads.crew;

/** One thread's share of a workload. It is made and used on that thread alone. */
public abstract class Worker {
  private long attempts;

  /** Does what the crew counts as one commit, or returns false because no work is left. */
  protected abstract boolean step();

  /** To be called first in every block. The attempts that exceed the commits are the aborts. */
  protected final void countAttempt() {
    attempts++;
  }

  final long attempts() {
    return attempts;
  }
}
