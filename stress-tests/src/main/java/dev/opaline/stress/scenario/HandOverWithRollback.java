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
import org.openjdk.jcstress.infra.results.JZZ_Result;

/**
 * A block passes two refs on and then throws. An attempt may have seen its values, but it must not
 * commit, nor see one of them beside a restored one.
 *
 * <p>The outcome is the sum of the refs at the end, whether any attempt saw a released value, and
 * whether any saw the two refs differ.
 */
@Outcome(
    id = "10, false, false",
    expect = ACCEPTABLE,
    desc = "The taker never saw the values that were rolled back.")
@Outcome(
    id = "10, true, false",
    expect = ACCEPTABLE_INTERESTING,
    desc = "The taker saw a released value, and ran again.")
@Outcome(
    id = ".*, true",
    expect = FORBIDDEN,
    desc = "An attempt saw a released value beside a restored one.")
@Outcome(
    expect = FORBIDDEN,
    desc = "A value that was rolled back survived, or the taker's write did not.")
@JCStressTest
@State
public class HandOverWithRollback {
  private final LongRef left = STM.longRef(0);
  private final LongRef right = STM.longRef(0);
  private final Atomic giver = STM.accessing(Access.of(left, 1).and(right, 1));
  private final Atomic taker = STM.accessing(Access.of(left, 2).andReading(right));
  private boolean sawReleased;
  private boolean torn;

  /** Has no stack trace, which would take longer than the rest of the sample. */
  private static final class Rollback extends Exception {
    private static final long serialVersionUID = 1;

    Rollback() {
      super(null, null, false, false);
    }
  }

  @Actor
  public void giveAndThrow() {
    Jitter.pause();
    try {
      giver.atomic(tx -> {
        left.set(tx, 1);
        right.set(tx, 1);
        Jitter.pause();
        throw new Rollback();
      });
    } catch (Rollback expected) {
      return;
    }
    throw new AssertionError("The block's exception did not reach its caller");
  }

  @Actor
  public void take() {
    Jitter.pause();
    taker.atomic(tx -> {
      long seen = left.get(tx);
      sawReleased |= seen != 0;
      Jitter.pause();
      torn |= right.get(tx) != seen;
      left.set(tx, seen + 10);
    });
  }

  @Arbiter
  public void inspect(JZZ_Result result) {
    result.r1 = left.get() + right.get();
    result.r2 = sawReleased;
    result.r3 = torn;
  }
}
