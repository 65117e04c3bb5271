package dev.opaline.benchmarks.peer;

import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import scala.concurrent.stm.InTxn;
import scala.concurrent.stm.Ref;
import scala.concurrent.stm.Ref$;
import scala.concurrent.stm.TxnExecutor;
import scala.concurrent.stm.TxnUnknown$;
import scala.reflect.ClassTag$;

/** ScalaSTM, called as compiled Scala calls it. It has no read-only mode. */
final class ScalaStmPeer implements Peer<InTxn, Ref<Object>, Ref<Object>> {
  private static final TxnExecutor ATOMIC = TxnExecutor.defaultAtomic();

  @Override
  public long update(ToLongFunction<InTxn> block) {
    return ATOMIC.apply(block::applyAsLong, TxnUnknown$.MODULE$);
  }

  @Override
  public Ref<Object> number(long initial) {
    return Ref$.MODULE$.apply(initial);
  }

  @Override
  public long get(InTxn tx, Ref<Object> ref) {
    return (Long) ref.get(tx);
  }

  @Override
  public void set(InTxn tx, Ref<Object> ref, long value) {
    ref.set(value, tx);
  }

  @Override
  public Ref<Object> link() {
    return Ref$.MODULE$.apply(null, ClassTag$.MODULE$.AnyRef());
  }

  @Override
  public @Nullable Object follow(InTxn tx, Ref<Object> ref) {
    return ref.get(tx);
  }

  @Override
  public void point(InTxn tx, Ref<Object> ref, @Nullable Object target) {
    ref.set(target, tx);
  }
}
