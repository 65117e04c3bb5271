package dev.opaline.stress.scenario;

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
public abstract class WriteSkew {
  private final LongRef left;
  private final LongRef right;
  private final Atomic leftBlock;
  private final Atomic rightBlock;

  WriteSkew(Engine engine) {
    left = engine.stm().longRef(0);
    right = engine.stm().longRef(0);
    leftBlock = engine.using(Access.of(left, 2).andReading(right));
    rightBlock = engine.using(Access.of(right, 2).andReading(left));
  }

  final void claimLeft() {
    claim(leftBlock, left);
  }

  final void claimRight() {
    claim(rightBlock, right);
  }

  final void inspect(JJ_Result result) {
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

  /** On TL2. */
  @JCStressTest
  @State
  public static class OnTl2 extends WriteSkew {
    public OnTl2() {
      super(Engine.TL2);
    }

    @Actor
    public void first() {
      claimLeft();
    }

    @Actor
    public void second() {
      claimRight();
    }

    @Arbiter
    public void afterwards(JJ_Result result) {
      inspect(result);
    }
  }

  /** On SVA. */
  @JCStressTest
  @State
  public static class OnSva extends WriteSkew {
    public OnSva() {
      super(Engine.SVA);
    }

    @Actor
    public void first() {
      claimLeft();
    }

    @Actor
    public void second() {
      claimRight();
    }

    @Arbiter
    public void afterwards(JJ_Result result) {
      inspect(result);
    }
  }

  /** On the global lock. */
  @JCStressTest
  @State
  public static class OnGlobalLock extends WriteSkew {
    public OnGlobalLock() {
      super(Engine.GLOBAL_LOCK);
    }

    @Actor
    public void first() {
      claimLeft();
    }

    @Actor
    public void second() {
      claimRight();
    }

    @Arbiter
    public void afterwards(JJ_Result result) {
      inspect(result);
    }
  }
}
