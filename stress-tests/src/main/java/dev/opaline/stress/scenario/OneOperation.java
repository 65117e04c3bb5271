package dev.opaline.stress.scenario;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJJJ_Result;

/**
 * A ref's {@code get}, {@code compareAndSet} and {@code set} are transactions, so a block falls
 * wholly before or after each.
 *
 * <p>The outcome is what {@code get} read, whether {@code compareAndSet} succeeded (1) or not (0),
 * and the last values of the two refs.
 */
@Outcome(
    id = "1, 0, 1, 10",
    expect = ACCEPTABLE,
    desc = "The block came before all three operations.")
@Outcome(
    id = "0, 0, 1, 10",
    expect = ACCEPTABLE,
    desc = "The block came between get and compareAndSet.")
@Outcome(
    id = "0, 1, 11, 10",
    expect = ACCEPTABLE,
    desc = "The block came between compareAndSet and set.")
@Outcome(
    id = "0, 1, 11, 11",
    expect = ACCEPTABLE,
    desc = "The block came after all three operations.")
@Outcome(
    id = "-1, .*",
    expect = FORBIDDEN,
    desc = "The get saw a value from the middle of the block.")
@Outcome(expect = FORBIDDEN, desc = "An operation took effect in the middle of the block.")
public abstract class OneOperation {
  private final LongRef bits;
  private final Ref<Long> object;
  private final Atomic block;

  OneOperation(Engine engine) {
    bits = engine.stm().longRef(0);
    object = engine.stm().ref(0L);
    block = engine.using(Access.of(bits, 3).and(object, 2));
  }

  final void incrementBoth() {
    Jitter.pause();
    block.atomic(tx -> {
      long seen = bits.get(tx);
      bits.set(tx, -1);
      bits.set(tx, seen + 1);
      object.set(tx, object.get(tx) + 1);
    });
  }

  final void operate(JJJJ_Result result) {
    Jitter.pause();
    result.r1 = bits.get();
    result.r2 = bits.compareAndSet(0, 10) ? 1 : 0;
    object.set(10L);
  }

  final void inspect(JJJJ_Result result) {
    result.r3 = bits.get();
    result.r4 = object.get();
  }

  /** On TL2. */
  @JCStressTest
  @State
  public static class OnTl2 extends OneOperation {
    public OnTl2() {
      super(Engine.TL2);
    }

    @Actor
    public void first() {
      incrementBoth();
    }

    @Actor
    public void second(JJJJ_Result result) {
      operate(result);
    }

    @Arbiter
    public void afterwards(JJJJ_Result result) {
      inspect(result);
    }
  }

  /** On SVA. */
  @JCStressTest
  @State
  public static class OnSva extends OneOperation {
    public OnSva() {
      super(Engine.SVA);
    }

    @Actor
    public void first() {
      incrementBoth();
    }

    @Actor
    public void second(JJJJ_Result result) {
      operate(result);
    }

    @Arbiter
    public void afterwards(JJJJ_Result result) {
      inspect(result);
    }
  }

  /** On the global lock. */
  @JCStressTest
  @State
  public static class OnGlobalLock extends OneOperation {
    public OnGlobalLock() {
      super(Engine.GLOBAL_LOCK);
    }

    @Actor
    public void first() {
      incrementBoth();
    }

    @Actor
    public void second(JJJJ_Result result) {
      operate(result);
    }

    @Arbiter
    public void afterwards(JJJJ_Result result) {
      inspect(result);
    }
  }
}
