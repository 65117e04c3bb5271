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
import org.openjdk.jcstress.infra.results.JJJJ_Result;

/**
 * Two blocks add to two counters, in opposite orders. One only adds, and the other looks at its
 * sums, which must then fit each other.
 *
 * <p>The outcome is the two sums that it saw, and the counters' last values.
 */
@Outcome(id = "10, 10, 11, 11", expect = ACCEPTABLE, desc = "The block that looks came first.")
@Outcome(id = "11, 11, 11, 11", expect = ACCEPTABLE, desc = "The block that only adds came first.")
@Outcome(expect = FORBIDDEN, desc = "An addition was lost, made twice, or seen without its fellow.")
@JCStressTest
@State
public class Addition {
  private final LongRef left = STM.longRef(0);
  private final LongRef right = STM.longRef(0);
  private final Atomic adder = using(Access.of(left, 1).and(right, 1));
  private final Atomic looker = using(Access.of(left, 2).and(right, 2));

  @Actor
  public void add() {
    Jitter.pause();
    adder.atomic(tx -> {
      left.add(tx, 1);
      right.add(tx, 1);
    });
  }

  @Actor
  public void addAndLook(JJJJ_Result result) {
    Jitter.pause();
    looker.atomic(tx -> {
      right.add(tx, 10);
      left.add(tx, 10);
      result.r1 = left.get(tx);
      result.r2 = right.get(tx);
    });
  }

  @Arbiter
  public void inspect(JJJJ_Result result) {
    result.r3 = left.get();
    result.r4 = right.get();
  }
}
