package dev.opaline.stress.scenario;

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
public abstract class Agreement {
  private final LongRef data;
  private final Atomic blocks;
  private volatile boolean ready;

  Agreement(Engine engine) {
    data = engine.stm().longRef(0);
    blocks = engine.using(Access.of(data, 1));
  }

  final void write() {
    Jitter.pause();
    blocks.atomic(tx -> data.set(tx, 42));
    ready = true;
  }

  final void readIfReady(JJJ_Result result) {
    Jitter.pause();
    boolean agreed = ready;
    result.r1 = agreed ? data.getPlain() : -1;
    // Before the read-only block, which would bring TL2's next snapshot up to date.
    result.r2 = agreed ? blocks.compute(tx -> data.get(tx)) : -1;
    result.r3 = agreed ? blocks.read(tx -> data.get(tx)) : -1;
  }

  /** On TL2. */
  @JCStressTest
  @State
  public static class OnTl2 extends Agreement {
    public OnTl2() {
      super(Engine.TL2);
    }

    @Actor
    public void first() {
      write();
    }

    @Actor
    public void second(JJJ_Result result) {
      readIfReady(result);
    }
  }

  /** On SVA. */
  @JCStressTest
  @State
  public static class OnSva extends Agreement {
    public OnSva() {
      super(Engine.SVA);
    }

    @Actor
    public void first() {
      write();
    }

    @Actor
    public void second(JJJ_Result result) {
      readIfReady(result);
    }
  }

  /** On the global lock. */
  @JCStressTest
  @State
  public static class OnGlobalLock extends Agreement {
    public OnGlobalLock() {
      super(Engine.GLOBAL_LOCK);
    }

    @Actor
    public void first() {
      write();
    }

    @Actor
    public void second(JJJ_Result result) {
      readIfReady(result);
    }
  }
}
