package dev.opaline.checker.event;

import org.jspecify.annotations.Nullable;

/**
 * Takes a well-formed history one event at a time, from one thread.
 *
 * <p>Each attempt is a transaction of its own. Beginnings, ends, plain accesses and fences come in
 * real-time order. The events within a transaction come in its own order, and may come late.
 *
 * <p>Versions are the engine's claim about the serial order: writers take effect in the order of
 * their versions, and snapshot <i>n</i> is the state after those up to <i>n</i>.
 */
public interface EventSink {
  /** The snapshot of a transaction whose engine has no versions. */
  long NO_SNAPSHOT = -1;

  /** Introduces a variable, before its first use. */
  void declare(long variable, @Nullable String name, ValueKind kind, long initial);

  /** No later event uses this variable. */
  void forget(long variable);

  /** What reports call a transaction, such as {@code T3} or {@code T3 "checkout"}. */
  static String label(long txn, @Nullable String name) {
    return name == null ? "T" + txn : "T" + txn + " \"" + name + "\"";
  }

  /** A transaction begins, and claims to read from this snapshot. */
  void begin(long txn, String thread, long snapshot, @Nullable String name);

  /** The same, for one that the program has given no name. */
  default void begin(long txn, String thread, long snapshot) {
    begin(txn, thread, snapshot, null);
  }

  /** It claims that its reads, past and future, belong to this later snapshot. */
  void extend(long txn, long snapshot);

  /** It reads a value. */
  void read(long txn, long variable, long value);

  /** It writes a value. */
  void write(long txn, long variable, long value);

  /** It takes back this many of its latest writes that still stand. */
  void undo(long txn, long writes);

  /** It releases a variable early, and will not use it again. */
  void release(long txn, long variable);

  /** It claims to see the released writes of the transaction whose snapshot is one below this. */
  void dependOn(long txn, long version);

  /** It asks to commit. */
  default void tryCommit(long txn) {}

  /** It has committed with this version, or with 0 if it wrote nothing. */
  void commit(long txn, long version);

  /** It has aborted. */
  void abort(long txn);

  /** A thread reads outside the engine. */
  default void plainRead(String thread, long variable, long value) {}

  /** A thread writes outside the engine. */
  void plainWrite(String thread, long variable, long value);

  /** A thread's fence begins. */
  default void fenceBegin(String thread) {}

  /** Its fence is over if {@code completed}, and otherwise given up. */
  default void fenceEnd(String thread, boolean completed) {}

  /** A thread begins a fence that it does not wait for, and that has a name of its own. */
  default void asyncFenceBegin(String fence, String thread) {
    fenceBegin(fence);
  }

  /** That fence is over. Any thread may have been waiting for it. */
  default void asyncFenceEnd(String fence) {
    fenceEnd(fence, true);
  }

  /** A thread's first event is about to come. Any other thread may just have started it. */
  default void threadSeen(String thread) {}

  /** A thread is dead, so any other may have joined it. This may be said more than once. */
  default void threadEnded(String thread) {}

  /** All that threads have finished happens before all that they begin from now on. */
  default void synchronize() {}

  /**
   * A thread between transactions takes a place in the one order of all plain accesses. Histories
   * state the three events above in this way.
   */
  default void sync(String thread) {}

  /** The next event, a beginning or an access, comes from this place in the source. */
  default void at(StackTraceElement site) {}
}
