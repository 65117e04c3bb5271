package dev.opaline.benchmarks.peer;

import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import zio.Executor;
import zio.FiberId;
import zio.Runtime;
import zio.Unsafe$;
import zio.ZEnvironment;
import zio.stm.TRef;
import zio.stm.TRef$;
import zio.stm.ZSTM;
import zio.stm.ZSTM$internal$Journal;
import zio.stm.ZSTM$internal$TryCommit$Done;

/**
 * ZIO, called as its own collections call it: a block is one effect on the journal, and goes
 * straight to the routine behind {@code commit}. A user's program also pays for a fiber's
 * interpreter and for a {@code flatMap} at each access, so this is ZIO's ceiling.
 */
@SuppressWarnings("NullAway") // Its links hold null.
final class ZioPeer implements Peer<ZSTM$internal$Journal, TRef<Long>, TRef<Object>> {
  private static final ZEnvironment<Object> ENVIRONMENT = ZEnvironment.empty();
  private static final Executor EXECUTOR = Runtime.defaultExecutor();

  @Override
  public long update(ToLongFunction<ZSTM$internal$Journal> block) {
    ZSTM<Object, Object, Long> effect =
        new ZSTM.Effect<>((journal, fiber, environment) -> block.applyAsLong(journal));
    Object done = ZSTM.internal$.MODULE$.tryCommitSync(
        FiberId.None$.MODULE$, effect, null, ENVIRONMENT, EXECUTOR, Unsafe$.MODULE$);
    return (Long)
        ((ZSTM$internal$TryCommit$Done<?, ?>) done).exit().getOrThrowFiberFailure(Unsafe$.MODULE$);
  }

  @Override
  public TRef<Long> number(long initial) {
    return TRef$.MODULE$.unsafeMake(initial);
  }

  @Override
  public long get(ZSTM$internal$Journal tx, TRef<Long> ref) {
    return ref.unsafeGet(tx);
  }

  @Override
  public void set(ZSTM$internal$Journal tx, TRef<Long> ref, long value) {
    ref.unsafeSet(tx, value);
  }

  @Override
  public TRef<Object> link() {
    return TRef$.MODULE$.unsafeMake(null);
  }

  @Override
  public @Nullable Object follow(ZSTM$internal$Journal tx, TRef<Object> ref) {
    return ref.unsafeGet(tx);
  }

  @Override
  public void point(ZSTM$internal$Journal tx, TRef<Object> ref, @Nullable Object target) {
    ref.unsafeSet(tx, target);
  }
}
