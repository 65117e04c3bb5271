package dev.opaline.stress.scenario;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJJJ_Result;

/**
 * A block passes one ref on and then writes another. Whoever takes the first must see the second as
 * well, and commit afterwards. Every engine gets the declarations, though only SVA acts on them
 * early.
 *
 * <p>The outcome is what the taker read from the two refs, the first ref's last value, and whether
 * the taker had the giver's value while the giver's block still ran (1) or not (0).
 */
@Outcome(id = "0, 0, 11, 0", expect = ACCEPTABLE, desc = "The taker came first.")
@Outcome(
    id = "1, 1, 11, 0",
    expect = ACCEPTABLE,
    desc = "The taker read after the giver's block had ended.")
@Outcome(
    id = "1, 1, 11, 1",
    expect = ACCEPTABLE_INTERESTING,
    desc = "The ref was handed over early, and the order held.")
@Outcome(
    id = "1, 0, .*|0, 1, .*",
    expect = FORBIDDEN,
    desc = "The taker saw half of the giver's writes.")
@Outcome(expect = FORBIDDEN, desc = "A write to the ref that was handed over was lost.")
public abstract class HandOver {
  private final LongRef early;
  private final LongRef late;
  private final Atomic giver;
  private final Atomic taker;

  /** Plain, so that it adds no ordering to the hand-over. It only labels the sample. */
  private boolean giverDone;

  HandOver(Engine engine) {
    Stm stm = engine.stm();
    early = stm.longRef(0);
    late = stm.longRef(0);
    giver = stm.accessing(Access.of(early, 2).and(late));
    taker = stm.accessing(Access.of(early, 2).andReading(late));
  }

  final void give() {
    Jitter.pause();
    giver.atomic(tx -> {
      early.set(tx, early.get(tx) + 1);
      Jitter.pause();
      late.set(tx, 1);
      giverDone = true;
      tx.release(late);
    });
  }

  final void take(JJJJ_Result result) {
    Jitter.pause();
    taker.atomic(tx -> {
      result.r1 = early.get(tx);
      result.r4 = result.r1 == 1 && !giverDone ? 1 : 0;
      early.set(tx, result.r1 + 10);
      result.r2 = late.get(tx);
    });
  }

  final void inspect(JJJJ_Result result) {
    result.r3 = early.get();
  }

  /** On TL2. */
  @JCStressTest
  @State
  public static class OnTl2 extends HandOver {
    public OnTl2() {
      super(Engine.TL2);
    }

    @Actor
    public void first() {
      give();
    }

    @Actor
    public void second(JJJJ_Result result) {
      take(result);
    }

    @Arbiter
    public void afterwards(JJJJ_Result result) {
      inspect(result);
    }
  }

  /** On SVA. */
  @JCStressTest
  @State
  public static class OnSva extends HandOver {
    public OnSva() {
      super(Engine.SVA);
    }

    @Actor
    public void first() {
      give();
    }

    @Actor
    public void second(JJJJ_Result result) {
      take(result);
    }

    @Arbiter
    public void afterwards(JJJJ_Result result) {
      inspect(result);
    }
  }

  /** On the global lock. */
  @JCStressTest
  @State
  public static class OnGlobalLock extends HandOver {
    public OnGlobalLock() {
      super(Engine.GLOBAL_LOCK);
    }

    @Actor
    public void first() {
      give();
    }

    @Actor
    public void second(JJJJ_Result result) {
      take(result);
    }

    @Arbiter
    public void afterwards(JJJJ_Result result) {
      inspect(result);
    }
  }
}
