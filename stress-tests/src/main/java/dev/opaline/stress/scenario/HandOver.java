package dev.opaline.stress.scenario;

import static dev.opaline.stress.scenario.Subject.STM;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongRef;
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
@JCStressTest
@State
public class HandOver {
  private final LongRef early = STM.longRef(0);
  private final LongRef late = STM.longRef(0);
  private final Atomic giver = STM.accessing(Access.of(early, 2).and(late));
  private final Atomic taker = STM.accessing(Access.of(early, 2).andReading(late));

  /** Plain, so that it adds no ordering to the hand-over. It only labels the sample. */
  private boolean giverDone;

  @Actor
  public void give() {
    Jitter.pause();
    giver.atomic(tx -> {
      early.set(tx, early.get(tx) + 1);
      Jitter.pause();
      late.set(tx, 1);
      giverDone = true;
      tx.release(late);
    });
  }

  @Actor
  public void take(JJJJ_Result result) {
    Jitter.pause();
    taker.atomic(tx -> {
      result.r1 = early.get(tx);
      result.r4 = result.r1 == 1 && !giverDone ? 1 : 0;
      early.set(tx, result.r1 + 10);
      result.r2 = late.get(tx);
    });
  }

  @Arbiter
  public void inspect(JJJJ_Result result) {
    result.r3 = early.get();
  }
}
