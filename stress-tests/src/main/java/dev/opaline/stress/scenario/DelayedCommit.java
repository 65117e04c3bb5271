package dev.opaline.stress.scenario;

import static dev.opaline.stress.scenario.Subject.STM;
import static dev.opaline.stress.scenario.Subject.using;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongArray;
import dev.opaline.Ref;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZJ_Result;

/**
 * A transaction that found data shared must not write it back after its new owner's fence.
 *
 * <p>The outcome is whether the transaction wrote, and the data's last value.
 */
@Outcome(
    id = "false, 1",
    expect = ACCEPTABLE,
    desc = "The data was private first, and the writer left it alone.")
@Outcome(
    id = "true, 1",
    expect = ACCEPTABLE,
    desc = "The writer came first, and the owner wrote over its value.")
@Outcome(
    id = "true, 42",
    expect = FORBIDDEN,
    desc = "A late write-back overwrote the owner's plain write.")
@Outcome(expect = FORBIDDEN, desc = "The data holds a value that no order of the threads gives.")
@JCStressTest
@State
public class DelayedCommit {
  /** More than one, so that the write-back takes long enough for the owner to overtake it. */
  private static final int LENGTH = 8;

  private final Ref<Boolean> shared = STM.ref(true);
  private final LongArray data = STM.longArray(LENGTH);
  private final Atomic owner = using(Access.of(shared, 1));
  private final Atomic writer = using(Access.reading(shared).and(data, 1));

  void fence() {
    STM.fence();
  }

  @Actor
  public void privatize() {
    Jitter.pause();
    owner.atomic(tx -> shared.set(tx, false));
    fence();
    for (int i = 0; i < LENGTH; i++) {
      data.setPlain(i, 1);
    }
  }

  @Actor
  public void writeIfShared(ZJ_Result result) {
    Jitter.pause();
    result.r1 = writer.compute(tx -> {
      if (!shared.get(tx)) {
        return false;
      }
      for (int i = 0; i < LENGTH; i++) {
        data.set(tx, i, 42);
      }
      return true;
    });
  }

  @Arbiter
  public void inspect(ZJ_Result result) {
    result.r2 = 1;
    for (int i = 0; i < LENGTH; i++) {
      if (data.getPlain(i) != 1) {
        result.r2 = data.getPlain(i);
      }
    }
  }
}
