package dev.opaline.stress.scenario;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * {@link TornRead} in a block that also writes, which reads by another path: it keeps a log, and on
 * TL2 it moves its snapshot forward.
 */
public abstract class TornReadWhileWriting extends TornRead {
  TornReadWhileWriting(Engine engine) {
    super(engine);
  }

  @Override
  long look() {
    return reader.compute(tx -> {
      looks.set(tx, looks.get(tx) + 1);
      return compare(tx);
    });
  }

  /** On TL2. */
  @JCStressTest
  @State
  public static class OnTl2 extends TornReadWhileWriting {
    public OnTl2() {
      super(Engine.TL2);
    }

    @Actor
    public void first() {
      write();
    }

    @Actor
    public void second(ZZ_Result result) {
      watch(result);
    }
  }

  /** On SVA. */
  @JCStressTest
  @State
  public static class OnSva extends TornReadWhileWriting {
    public OnSva() {
      super(Engine.SVA);
    }

    @Actor
    public void first() {
      write();
    }

    @Actor
    public void second(ZZ_Result result) {
      watch(result);
    }
  }

  /** On the global lock. */
  @JCStressTest
  @State
  public static class OnGlobalLock extends TornReadWhileWriting {
    public OnGlobalLock() {
      super(Engine.GLOBAL_LOCK);
    }

    @Actor
    public void first() {
      write();
    }

    @Actor
    public void second(ZZ_Result result) {
      watch(result);
    }
  }
}
