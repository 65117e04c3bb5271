package dev.opaline.observer;

import org.jspecify.annotations.Nullable;

/**
 * Is told what one thread does, in program order. A {@code ref} is a token from
 * {@link Observer#refCreated}.
 *
 * <p>Versions are the engine's claim about the serial order. Transactions that write take effect in
 * the order of their distinct, positive versions, and snapshot <i>n</i> is the state after those up
 * to <i>n</i>.
 *
 * <p>An attempt's reads and write-back all lie between its {@link #begin} and its {@link #commit}
 * or {@link #abort}, and both calls lie within the time that a fence would wait for it.
 */
public interface ThreadObserver {
  /** An attempt begins, and will read from this snapshot. */
  void begin(long snapshot);

  /** The next call is {@link #begin}, for an attempt at a transaction with this name. */
  default void named(String name) {}

  /** The attempt's reads so far also hold in this later snapshot, which it will now read from. */
  void extend(long snapshot);

  /** The attempt has read a value, possibly its own. */
  void read(Object ref, long bits, @Nullable Object object);

  /** The attempt has written a value. */
  void write(Object ref, long bits, @Nullable Object object);

  /** A nested block has failed, which takes back this many of the latest writes still standing. */
  void undo(long writes);

  /**
   * The attempt is about to hand a ref on, with what it wrote there, and reports no more accesses
   * to it. If the attempt commits a write, its version will be its snapshot plus one.
   */
  void release(Object ref);

  /** The next read gets what was released by the attempt that would commit at this version. */
  void dependOn(long version);

  /** The block has returned, and the attempt asks to commit. */
  void tryCommit();

  /**
   * The attempt has committed, and no other has been able to see a write that it did not release.
   *
   * @param version its place in the serial order, or 0 if it wrote nothing
   */
  void commit(long version);

  /** The attempt has ended without effect. */
  void abort();

  /** The thread has read a value, bypassing the engine. */
  void plainRead(Object ref, long bits, @Nullable Object object);

  /** The thread has written a value, bypassing the engine. */
  void plainWrite(Object ref, long bits, @Nullable Object object);

  /** A fence is about to begin. */
  void fenceBegin();

  /** The fence is over, if {@code completed}; otherwise the thread has given up waiting for it. */
  void fenceEnd(boolean completed);
}
