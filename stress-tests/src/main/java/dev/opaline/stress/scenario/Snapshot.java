package dev.opaline.stress.scenario;

import static dev.opaline.stress.scenario.Subject.STM;
import static dev.opaline.stress.scenario.Subject.using;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongArray;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZZ_Result;

/**
 * A snapshot runs once, has each commit wholly inside it or wholly outside, and has all that ended
 * before it was called.
 *
 * <p>The outcome is whether any snapshot was torn, was stale, and ran again.
 */
@Outcome(id = "false, false, false", expect = ACCEPTABLE, desc = "Each saw one fresh state.")
@Outcome(id = "true, .*", expect = FORBIDDEN, desc = "A snapshot saw part of a commit.")
@Outcome(id = "false, true, .*", expect = FORBIDDEN, desc = "A snapshot missed an earlier commit.")
@Outcome(id = "false, false, true", expect = FORBIDDEN, desc = "A snapshot ran more than once.")
@JCStressTest
@State
public class Snapshot {
  /** Several, so that a snapshot can open in the middle of a write-back. */
  private static final int LENGTH = 4;

  private static final int ROUNDS = 4;

  private final LongArray data = STM.longArray(LENGTH);
  private final Atomic writer = using(Access.of(data, 1));
  private final Atomic reader = using(Access.reading(data));
  private volatile int committed;
  private int runs;

  @Actor
  public void write() {
    for (int round = 1; round <= ROUNDS; round++) {
      long value = round;
      Jitter.pause();
      writer.atomic(tx -> {
        for (int i = 0; i < LENGTH; i++) {
          data.set(tx, i, value);
        }
      });
      committed = round;
    }
  }

  @Actor
  public void watch(ZZZ_Result result) {
    for (int look = 0; look < ROUNDS; look++) {
      Jitter.pause();
      int before = committed;
      long seen = reader.snapshot(tx -> {
        runs++;
        long first = data.get(tx, 0);
        Jitter.pause();
        for (int i = 1; i < LENGTH; i++) {
          result.r1 |= data.get(tx, i) != first;
        }
        return first;
      });
      result.r2 |= seen < before;
    }
    result.r3 = runs != ROUNDS;
  }
}
