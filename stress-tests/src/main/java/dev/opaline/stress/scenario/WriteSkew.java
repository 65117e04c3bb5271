package dev.opaline.stress.scenario;

import static dev.opaline.stress.scenario.Subject.STM;
import static dev.opaline.stress.scenario.Subject.using;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongRef;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/**
 * Two blocks each read both refs, and write their own only if neither is set. Their writes do not
 * overlap, so only a check of their reads keeps them apart.
 *
 * <p>The outcome is the two refs' last values.
 */
@Outcome(id = "1, 0", expect = ACCEPTABLE, desc = "The left block came first.")
@Outcome(id = "0, 1", expect = ACCEPTABLE, desc = "The right block came first.")
@Outcome(id = "1, 1", expect = FORBIDDEN, desc = "Each block missed the other's write.")
@Outcome(expect = FORBIDDEN, desc = "The first block to commit lost its write.")
@JCStressTest
@State
public class WriteSkew {
  private final LongRef left = STM.longRef(0);
  private final LongRef right = STM.longRef(0);
  private final Atomic leftBlock = using(Access.of(left, 2).andReading(right));
  private final Atomic rightBlock = using(Access.of(right, 2).andReading(left));

  @Actor
  public void claimLeft() {
    claim(leftBlock, left);
  }

  @Actor
  public void claimRight() {
    claim(rightBlock, right);
  }

  @Arbiter
  public void inspect(JJ_Result result) {
    result.r1 = left.get();
    result.r2 = right.get();
  }

  private void claim(Atomic block, LongRef own) {
    Jitter.pause();
    block.atomic(tx -> {
      if (left.get(tx) + right.get(tx) == 0) {
        own.set(tx, 1);
      }
    });
  }
}
