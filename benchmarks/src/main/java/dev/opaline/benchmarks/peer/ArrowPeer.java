package dev.opaline.benchmarks.peer;

import arrow.fx.stm.STM;
import arrow.fx.stm.STMKt;
import arrow.fx.stm.TVar;
import java.util.function.ToLongFunction;
import kotlin.coroutines.Continuation;
import kotlin.coroutines.CoroutineContext;
import kotlin.coroutines.EmptyCoroutineContext;
import org.jspecify.annotations.Nullable;

/**
 * Arrow, called as compiled Kotlin calls it from a coroutine that is already running. A block
 * suspends only to retry, which none here does, so Arrow pays for no dispatcher.
 */
@SuppressWarnings("NullAway") // Its links hold null.
final class ArrowPeer implements Peer<STM, TVar<Long>, TVar<Object>> {
  private static final Continuation<Long> CALLER = new Continuation<>() {
    @Override
    public CoroutineContext getContext() {
      return EmptyCoroutineContext.INSTANCE;
    }

    @Override
    public void resumeWith(Object result) {
      throw new IllegalStateException("A block was suspended");
    }
  };

  @Override
  public long update(ToLongFunction<STM> block) {
    return (Long) STMKt.<Long>atomically(block::applyAsLong, CALLER);
  }

  @Override
  public TVar<Long> number(long initial) {
    return new TVar<>(initial);
  }

  @Override
  public long get(STM tx, TVar<Long> ref) {
    return tx.read(ref);
  }

  @Override
  public void set(STM tx, TVar<Long> ref, long value) {
    tx.write(ref, value);
  }

  @Override
  public TVar<Object> link() {
    return new TVar<>(null);
  }

  @Override
  public @Nullable Object follow(STM tx, TVar<Object> ref) {
    return tx.read(ref);
  }

  @Override
  public void point(STM tx, TVar<Object> ref, @Nullable Object target) {
    tx.write(ref, target);
  }
}
