package dev.opaline.litmus.hardware;

import org.jspecify.annotations.Nullable;

/**
 * A read, a write or a barrier.
 *
 * @param dependencies on the earlier events of its thread, by their indexes in that thread
 * @param transaction the innermost one that it belongs to
 */
public record Event(
    int thread,
    Action action,
    int location,
    long value,
    Dependencies dependencies,
    @Nullable Transaction transaction) {

  /** The thread of the writes that give locations their initial values. */
  static final int INITIAL = -1;

  /** The location of a barrier. */
  static final int NOWHERE = -1;

  /** The reads that its address, its value, and the branches before it rest on. */
  record Dependencies(long address, long data, long control) {
    static final Dependencies NONE = new Dependencies(0, 0, 0);
  }

  /** What an event does. */
  public enum Action {
    READ("R"),
    ACQUIRE("R.acq"),

    /** An acquire that may pass an earlier release. */
    WEAK_ACQUIRE("R.acqpc"),
    WRITE("W"),
    RELEASE("W.rel"),
    FULL_BARRIER("barrier"),
    LOAD_BARRIER("dmb.ld"),
    STORE_BARRIER("dmb.st"),
    LWSYNC("lwsync"),
    EIEIO("eieio"),
    ISB("isb"),
    ISYNC("isync");

    final String label;

    Action(String label) {
      this.label = label;
    }

    boolean reads() {
      return this == READ || this == ACQUIRE || this == WEAK_ACQUIRE;
    }

    boolean writes() {
      return this == WRITE || this == RELEASE;
    }
  }

  boolean isAborted() {
    return transaction != null && transaction.aborted();
  }

  boolean isUndone() {
    return transaction != null && transaction.isUndone();
  }

  boolean isIn(Transaction other) {
    return transaction != null && transaction.lineage().anyMatch(other::equals);
  }
}
