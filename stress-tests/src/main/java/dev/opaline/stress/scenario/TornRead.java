package dev.opaline.stress.scenario;

import static dev.opaline.stress.scenario.Subject.STM;
import static dev.opaline.stress.scenario.Subject.using;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Txn;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.ZZ_Result;

/**
 * No attempt of a read-only block sees half a commit, not even an attempt that is rolled back.
 *
 * <p>The outcome is whether any attempt saw a long ref, and an object ref, out of step with the
 * first ref that it read.
 */
@Outcome(id = "false, false", expect = ACCEPTABLE, desc = "Every attempt saw one state.")
@Outcome(id = "true, false", expect = FORBIDDEN, desc = "An attempt saw long refs from two states.")
@Outcome(
    id = "false, true",
    expect = FORBIDDEN,
    desc = "An attempt saw object refs from another state.")
@Outcome(id = "true, true", expect = FORBIDDEN, desc = "Both kinds of ref were torn.")
@JCStressTest
@State
public class TornRead {
  /** The gap inside one load is tiny, so each sample gives a commit many chances to fall in it. */
  private static final int ROUNDS = 8;

  private static final int MAX_LOOKS = 8 * ROUNDS;

  private final LongRef firstLong = STM.longRef(0);
  private final LongRef secondLong = STM.longRef(0);
  private final Ref<Long> firstObject = STM.ref(0L);
  private final Ref<Long> secondObject = STM.ref(0L);
  private final Atomic writer =
      using(Access.of(firstLong, 1).and(secondLong, 1).and(firstObject, 1).and(secondObject, 1));
  private boolean longsTorn;
  private boolean objectsTorn;

  final LongRef looks = STM.longRef(0);
  final Atomic reader = using(Access.of(looks)
      .andReading(firstLong)
      .andReading(secondLong)
      .andReading(firstObject)
      .andReading(secondObject));

  /** Runs {@link #compare} as one transaction. */
  long look() {
    return reader.read(this::compare);
  }

  @Actor
  public void write() {
    for (long round = 1; round <= ROUNDS; round++) {
      long value = round;
      Subject.disturb();
      writer.atomic(tx -> {
        firstLong.set(tx, value);
        secondLong.set(tx, value);
        firstObject.set(tx, value);
        secondObject.set(tx, value);
      });
    }
  }

  @Actor
  public void watch(ZZ_Result result) {
    long round = 0;
    for (int i = 0; i < MAX_LOOKS && round < ROUNDS; i++) {
      round = look();
    }
    result.r1 = longsTorn;
    result.r2 = objectsTorn;
  }

  /** Notes a tear after each read, since the next one may abandon the attempt. */
  final long compare(Txn tx) {
    long round = firstLong.get(tx);
    longsTorn |= secondLong.get(tx) != round;
    objectsTorn |= firstObject.get(tx) != round;
    objectsTorn |= secondObject.get(tx) != round;
    return round;
  }
}
