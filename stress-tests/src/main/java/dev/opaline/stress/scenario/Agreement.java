package dev.opaline.stress.scenario;

import static dev.opaline.stress.scenario.Subject.STM;
import static dev.opaline.stress.scenario.Subject.using;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongRef;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJJ_Result;

/**
 * Threads may agree outside transactions, here through a volatile field, that a transaction is
 * over. Its write is then there for every kind of read, with no fence.
 *
 * <p>The outcome is the data as read plainly, in an ordinary block and in a read-only block, or -1
 * if there was no agreement yet.
 */
@Outcome(id = "-1, -1, -1", expect = ACCEPTABLE, desc = "The reader came before the agreement.")
@Outcome(id = "42, 42, 42", expect = ACCEPTABLE, desc = "Every read saw the finished transaction.")
@Outcome(expect = FORBIDDEN, desc = "A read missed a transaction that had already returned.")
@JCStressTest
@State
public class Agreement {
  private final LongRef data = STM.longRef(0);
  private final Atomic blocks = using(Access.of(data, 1));
  private volatile boolean ready;

  @Actor
  public void write() {
    Jitter.pause();
    blocks.atomic(tx -> data.set(tx, 42));
    ready = true;
  }

  @Actor
  public void readIfReady(JJJ_Result result) {
    Jitter.pause();
    boolean agreed = ready;
    result.r1 = agreed ? data.getPlain() : -1;
    // Before the read-only block, which would bring TL2's next snapshot up to date.
    result.r2 = agreed ? blocks.compute(tx -> data.get(tx)) : -1;
    result.r3 = agreed ? blocks.read(tx -> data.get(tx)) : -1;
  }
}
