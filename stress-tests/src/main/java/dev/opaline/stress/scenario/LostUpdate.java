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
import org.openjdk.jcstress.infra.results.JJJ_Result;

/**
 * Two blocks each add one to a counter.
 *
 * <p>The outcome is the value that each read, and the counter's last value.
 */
@Outcome(id = "0, 1, 2", expect = ACCEPTABLE, desc = "The first actor came first.")
@Outcome(id = "1, 0, 2", expect = ACCEPTABLE, desc = "The second actor came first.")
@Outcome(id = "0, 0, 1", expect = FORBIDDEN, desc = "Both read zero, and one update was lost.")
@Outcome(expect = FORBIDDEN, desc = "No order of the two blocks gives these values.")
@JCStressTest
@State
public class LostUpdate {
  private final LongRef counter = STM.longRef(0);
  private final Atomic blocks = using(Access.of(counter, 2));

  @Actor
  public void first(JJJ_Result result) {
    result.r1 = increment();
  }

  @Actor
  public void second(JJJ_Result result) {
    result.r2 = increment();
  }

  @Arbiter
  public void inspect(JJJ_Result result) {
    result.r3 = counter.get();
  }

  private long increment() {
    Jitter.pause();
    return blocks.compute(tx -> {
      long seen = counter.get(tx);
      counter.set(tx, seen + 1);
      return seen;
    });
  }
}
