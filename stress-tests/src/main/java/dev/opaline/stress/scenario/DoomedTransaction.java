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
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.J_Result;

/**
 * An attempt that found data shared must not see what its new owner writes after a fence. The block
 * is read-only, which is the kind that a fence most easily overlooks.
 *
 * <p>The outcome is the greatest value that any attempt read, or -1 if none read the data.
 */
@Outcome(
    id = "-1",
    expect = ACCEPTABLE,
    desc = "The data was private first, and no attempt read it.")
@Outcome(id = "0", expect = ACCEPTABLE, desc = "An attempt read the data while it was shared.")
@Outcome(
    id = "1",
    expect = FORBIDDEN,
    desc = "An attempt that found the data shared saw the owner's plain write.")
@Outcome(expect = FORBIDDEN, desc = "An attempt read a value that nobody wrote.")
@JCStressTest
@State
public class DoomedTransaction {
  private final Ref<Boolean> shared = STM.ref(true);
  private final LongRef data = STM.longRef(0);
  private final Atomic owner = using(Access.of(shared, 1));
  private final Atomic reader = using(Access.reading(shared).andReading(data));
  private long seen = -1;

  void fence() {
    STM.fence();
  }

  @Actor
  public void privatize() {
    Jitter.pause();
    owner.atomic(tx -> shared.set(tx, false));
    fence();
    data.setPlain(1);
  }

  @Actor
  public void readIfShared(J_Result result) {
    result.r1 = reader.read(tx -> {
      if (shared.get(tx)) {
        Jitter.pause();
        seen = Math.max(seen, data.get(tx));
      }
      return seen;
    });
  }
}
