package dev.opaline.stress.scenario;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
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
public abstract class DoomedTransaction {
  private final Stm stm;
  private final Ref<Boolean> shared;
  private final LongRef data;
  private final Atomic owner;
  private final Atomic reader;
  private long seen = -1;

  DoomedTransaction(Engine engine) {
    stm = engine.stm();
    shared = stm.ref(true);
    data = stm.longRef(0);
    owner = engine.using(Access.of(shared, 1));
    reader = engine.using(Access.reading(shared).andReading(data));
  }

  void fence() {
    stm.fence();
  }

  final void privatize() {
    Jitter.pause();
    owner.atomic(tx -> shared.set(tx, false));
    fence();
    data.setPlain(1);
  }

  final void readIfShared(J_Result result) {
    result.r1 = reader.read(tx -> {
      if (shared.get(tx)) {
        Jitter.pause();
        seen = Math.max(seen, data.get(tx));
      }
      return seen;
    });
  }

  /** On TL2. */
  @JCStressTest
  @State
  public static class OnTl2 extends DoomedTransaction {
    public OnTl2() {
      super(Engine.TL2);
    }

    @Actor
    public void first() {
      privatize();
    }

    @Actor
    public void second(J_Result result) {
      readIfShared(result);
    }
  }

  /** On SVA. */
  @JCStressTest
  @State
  public static class OnSva extends DoomedTransaction {
    public OnSva() {
      super(Engine.SVA);
    }

    @Actor
    public void first() {
      privatize();
    }

    @Actor
    public void second(J_Result result) {
      readIfShared(result);
    }
  }

  /** On the global lock. */
  @JCStressTest
  @State
  public static class OnGlobalLock extends DoomedTransaction {
    public OnGlobalLock() {
      super(Engine.GLOBAL_LOCK);
    }

    @Actor
    public void first() {
      privatize();
    }

    @Actor
    public void second(J_Result result) {
      readIfShared(result);
    }
  }
}
