package dev.opaline.benchmarks.skew;

import java.util.List;
import java.util.function.Consumer;
import scala.concurrent.stm.InTxn;
import scala.concurrent.stm.Ref;
import scala.concurrent.stm.Ref$;
import scala.concurrent.stm.TxnExecutor;
import scala.concurrent.stm.TxnUnknown$;
import scala.runtime.BoxedUnit;

/** ScalaSTM, called as compiled Scala calls it. */
final class ScalaStmSubject implements Subject {
  private record View(List<Ref<Object>> refs, InTxn tx) implements Registers {
    @Override
    public long get(int register) {
      return (Long) refs.get(register).get(tx);
    }

    @Override
    public void set(int register, long value) {
      refs.get(register).set(value, tx);
    }
  }

  private final List<Ref<Object>> refs = List.of(Ref$.MODULE$.apply(0L), Ref$.MODULE$.apply(0L));

  @Override
  public void atomic(Consumer<Registers> block) {
    TxnExecutor.defaultAtomic()
        .apply(
            tx -> {
              block.accept(new View(refs, tx));
              return BoxedUnit.UNIT;
            },
            TxnUnknown$.MODULE$);
  }
}
