package dev.opaline.stress.scenario;

import static dev.opaline.stress.scenario.Subject.STM;
import static dev.opaline.stress.scenario.Subject.using;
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
@JCStressTest
@State
public class Publication {
  private final Ref<Boolean> published = STM.ref(false);
  private final LongRef data = STM.longRef(0);
  private final Atomic publisher = using(Access.of(published, 1));
  private final Atomic reader = using(Access.reading(published).andReading(data));

  @Actor
  public void publish() {
    Jitter.pause();
    data.setPlain(42);
    publisher.atomic(tx -> published.set(tx, true));
  }

  @Actor
  public void readIfPublished(JJ_Result result) {
    Jitter.pause();
    result.r1 = reader.read(tx -> published.get(tx) ? data.get(tx) : -1);
    result.r2 = result.r1 == -1 ? -1 : data.getPlain();
  }
}
