package dev.opaline.benchmarks.peer;

import clojure.lang.LockingTransaction;
import clojure.lang.Ref;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Clojure's refs, through the calls that {@code dosync}, {@code deref} and {@code ref-set} come
 * down to. Reads are not protected by {@code ensure}, so it allows write skew and is given no tree.
 *
 * @param history how many old values each ref keeps from the start. It adds more only one at a
 *     time, after a reader has failed for want of one
 */
public record ClojurePeer(int history) implements Peer<ClojurePeer, Ref, Ref> {
  @Override
  public long update(ToLongFunction<ClojurePeer> block) {
    try {
      return (Long) LockingTransaction.runInTransaction(() -> block.applyAsLong(this));
    } catch (Exception failure) {
      throw new IllegalStateException("A Clojure transaction failed", failure);
    }
  }

  @Override
  public Ref number(long initial) {
    return new Ref(initial).setMinHistory(history);
  }

  @Override
  public long get(ClojurePeer tx, Ref ref) {
    return (Long) ref.deref();
  }

  @Override
  public void set(ClojurePeer tx, Ref ref, long value) {
    ref.set(value);
  }

  @Override
  public Ref link() {
    return new Ref(null).setMinHistory(history);
  }

  @Override
  public @Nullable Object follow(ClojurePeer tx, Ref ref) {
    return ref.deref();
  }

  @Override
  public void point(ClojurePeer tx, Ref ref, @Nullable Object target) {
    ref.set(target);
  }
}
