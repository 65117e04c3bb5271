package dev.opaline.stress.scenario;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/**
 * Plain writes before the transaction that publishes them need no fence.
 *
 * <p>The outcome is the data as read in the block and then plainly, or -1 if it was not published.
 */
@Outcome(id = "-1, -1", expect = ACCEPTABLE, desc = "The reader came before the publication.")
@Outcome(id = "42, 42", expect = ACCEPTABLE, desc = "The reader saw the publication and the data.")
@Outcome(expect = FORBIDDEN, desc = "The reader saw the publication without the data.")
public abstract class Publication {
  private final Ref<Boolean> published;
  private final LongRef data;
  private final Atomic publisher;
  private final Atomic reader;

  Publication(Engine engine) {
    published = engine.stm().ref(false);
    data = engine.stm().longRef(0);
    publisher = engine.using(Access.of(published, 1));
    reader = engine.using(Access.reading(published).andReading(data));
  }

  final void publish() {
    Jitter.pause();
    data.setPlain(42);
    publisher.atomic(tx -> published.set(tx, true));
  }

  final void readIfPublished(JJ_Result result) {
    Jitter.pause();
    result.r1 = reader.read(tx -> published.get(tx) ? data.get(tx) : -1);
    result.r2 = result.r1 == -1 ? -1 : data.getPlain();
  }

  /** On TL2. */
  @JCStressTest
  @State
  public static class OnTl2 extends Publication {
    public OnTl2() {
      super(Engine.TL2);
    }

    @Actor
    public void first() {
      publish();
    }

    @Actor
    public void second(JJ_Result result) {
      readIfPublished(result);
    }
  }

  /** On SVA. */
  @JCStressTest
  @State
  public static class OnSva extends Publication {
    public OnSva() {
      super(Engine.SVA);
    }

    @Actor
    public void first() {
      publish();
    }

    @Actor
    public void second(JJ_Result result) {
      readIfPublished(result);
    }
  }

  /** On the global lock. */
  @JCStressTest
  @State
  public static class OnGlobalLock extends Publication {
    public OnGlobalLock() {
      super(Engine.GLOBAL_LOCK);
    }

    @Actor
    public void first() {
      publish();
    }

    @Actor
    public void second(JJ_Result result) {
      readIfPublished(result);
    }
  }
}
