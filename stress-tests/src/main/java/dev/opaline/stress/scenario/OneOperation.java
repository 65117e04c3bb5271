package dev.opaline.stress.scenario;

import static dev.opaline.stress.scenario.Subject.STM;
import static dev.opaline.stress.scenario.Subject.using;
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
@JCStressTest
@State
public class OneOperation {
  private final LongRef bits = STM.longRef(0);
  private final Ref<Long> object = STM.ref(0L);
  private final Atomic block = using(Access.of(bits, 3).and(object, 2));

  @Actor
  public void incrementBoth() {
    Jitter.pause();
    block.atomic(tx -> {
      long seen = bits.get(tx);
      bits.set(tx, -1);
      bits.set(tx, seen + 1);
      object.set(tx, object.get(tx) + 1);
    });
  }

  @Actor
  public void operate(JJJJ_Result result) {
    Jitter.pause();
    result.r1 = bits.get();
    result.r2 = bits.compareAndSet(0, 10) ? 1 : 0;
    object.set(10L);
  }

  @Arbiter
  public void inspect(JJJJ_Result result) {
    result.r3 = bits.get();
    result.r4 = object.get();
  }
}
