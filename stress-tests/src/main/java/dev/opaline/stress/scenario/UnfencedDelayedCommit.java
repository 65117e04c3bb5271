package dev.opaline.stress.scenario;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZJ_Result;

/**
 * {@link DelayedCommit} without its fence. The program has a race, and an engine that shows the bad
 * outcome here shows that the fenced test is able to fail.
 */
@Outcome(
    id = "false, 1",
    expect = ACCEPTABLE,
    desc = "The data was private first, and the writer left it alone.")
@Outcome(
    id = "true, 1",
    expect = ACCEPTABLE,
    desc = "The writer came first, and the owner wrote over its value.")
@Outcome(
    id = "true, 42",
    expect = ACCEPTABLE_INTERESTING,
    desc = "A late write-back overwrote the owner's plain write.")
@Outcome(expect = FORBIDDEN, desc = "The data holds a value that no order of the threads gives.")
public abstract class UnfencedDelayedCommit extends DelayedCommit {
  UnfencedDelayedCommit(Engine engine) {
    super(engine);
  }

  @Override
  void fence() {}

  /** On TL2. */
  @JCStressTest
  @State
  public static class OnTl2 extends UnfencedDelayedCommit {
    public OnTl2() {
      super(Engine.TL2);
    }

    @Actor
    public void first() {
      privatize();
    }

    @Actor
    public void second(ZJ_Result result) {
      writeIfShared(result);
    }

    @Arbiter
    public void afterwards(ZJ_Result result) {
      inspect(result);
    }
  }

  /** On SVA. */
  @JCStressTest
  @State
  public static class OnSva extends UnfencedDelayedCommit {
    public OnSva() {
      super(Engine.SVA);
    }

    @Actor
    public void first() {
      privatize();
    }

    @Actor
    public void second(ZJ_Result result) {
      writeIfShared(result);
    }

    @Arbiter
    public void afterwards(ZJ_Result result) {
      inspect(result);
    }
  }

  /** On the global lock. */
  @JCStressTest
  @State
  public static class OnGlobalLock extends UnfencedDelayedCommit {
    public OnGlobalLock() {
      super(Engine.GLOBAL_LOCK);
    }

    @Actor
    public void first() {
      privatize();
    }

    @Actor
    public void second(ZJ_Result result) {
      writeIfShared(result);
    }

    @Arbiter
    public void afterwards(ZJ_Result result) {
      inspect(result);
    }
  }
}
