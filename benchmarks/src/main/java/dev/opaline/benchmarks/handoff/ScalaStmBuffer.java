package dev.opaline.benchmarks.handoff;

import java.util.Arrays;
import scala.concurrent.stm.MaybeTxn;
import scala.concurrent.stm.Ref;
import scala.concurrent.stm.Ref$;
import scala.concurrent.stm.Txn$;
import scala.concurrent.stm.TxnExecutor;
import scala.concurrent.stm.TxnUnknown$;
import scala.reflect.ClassTag$;
import scala.runtime.BoxedUnit;

/** The ring of {@link OpalineBuffer} on ScalaSTM. */
final class ScalaStmBuffer implements Buffer {
  private static final TxnExecutor ATOMIC = TxnExecutor.defaultAtomic();
  private static final MaybeTxn OUTERMOST = TxnUnknown$.MODULE$;
  private static final Object EMPTY = new Object();

  private final Ref<Object>[] slots;
  private final Ref<Object> head = Ref$.MODULE$.apply(0);
  private final Ref<Object> tail = Ref$.MODULE$.apply(0);

  @SuppressWarnings("unchecked")
  ScalaStmBuffer(int capacity) {
    slots = (Ref<Object>[]) new Ref<?>[capacity];
    Arrays.setAll(slots, slot -> Ref$.MODULE$.apply(EMPTY, ClassTag$.MODULE$.AnyRef()));
  }

  @Override
  public void put(long item) {
    ATOMIC.apply(
        tx -> {
          int index = (Integer) tail.get(tx);
          if (slots[index].get(tx) != EMPTY) {
            Txn$.MODULE$.retry(tx);
          }
          slots[index].set(item, tx);
          tail.set((index + 1) % slots.length, tx);
          return BoxedUnit.UNIT;
        },
        OUTERMOST);
  }

  @Override
  public long take() {
    return ATOMIC.apply(
        tx -> {
          int index = (Integer) head.get(tx);
          Object item = slots[index].get(tx);
          if (item == EMPTY) {
            Txn$.MODULE$.retry(tx);
          }
          slots[index].set(EMPTY, tx);
          head.set((index + 1) % slots.length, tx);
          return (Long) item;
        },
        OUTERMOST);
  }
}
