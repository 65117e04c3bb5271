package dev.opaline.stress.scenario;

import static dev.opaline.stress.scenario.Subject.STM;
import static dev.opaline.stress.scenario.Subject.using;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.Ref;
import dev.opaline.TxnTimeoutException;
import java.time.Duration;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/**
 * A commit wakes a transaction that is going to sleep in {@code retry}, however the two overlap.
 * Each actor waits for the other, which keeps them in step.
 *
 * <p>The outcome is how each actor's wait ended.
 */
@Outcome(id = "READY, READY", expect = ACCEPTABLE, desc = "Each write came before the look for it.")
@Outcome(
    id = "WOKEN, READY|READY, WOKEN",
    expect = ACCEPTABLE,
    desc = "One actor retried and was woken.")
@Outcome(id = "WOKEN, WOKEN", expect = ACCEPTABLE, desc = "Both actors retried and were woken.")
@Outcome(
    id = ".*LOST.*",
    expect = FORBIDDEN,
    desc = "An actor slept through a write until its timeout.")
@Outcome(
    expect = FORBIDDEN,
    desc = "An actor did not wait, because an earlier sample lost a wake-up.")
@JCStressTest
@State
public class WakeUp {
  /** Far longer than a busy machine keeps the waker from its core. */
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  /** Longer than a sleeper spins, so that some wake-ups meet it as it parks. */
  private static final int LONGEST_PAUSE = 512;

  /** Spares the samples after a lost wake-up a timeout each, which would amount to a hang. */
  private static volatile boolean anyLost;

  private final Ref<Boolean> ping = STM.ref(false);
  private final Ref<Boolean> pong = STM.ref(false);
  private final Atomic blocks = using(Access.of(ping).and(pong));

  private enum Wait {
    READY,
    WOKEN,
    LOST,
    SKIPPED
  }

  @Actor
  public void call(LL_Result result) {
    signal(ping);
    result.r1 = await(pong);
  }

  @Actor
  public void answer(LL_Result result) {
    result.r2 = await(ping);
    signal(pong);
  }

  private void signal(Ref<Boolean> flag) {
    Jitter.pause(LONGEST_PAUSE);
    blocks.atomic(tx -> flag.set(tx, true));
  }

  private Wait await(Ref<Boolean> flag) {
    if (anyLost) {
      return Wait.SKIPPED;
    }
    Wait[] wait = {Wait.READY};
    Jitter.pause();
    long start = System.nanoTime();
    try {
      blocks.withTimeout(TIMEOUT).atomic(tx -> {
        if (!flag.get(tx)) {
          wait[0] = Wait.WOKEN;
          tx.retry();
        }
      });
    } catch (TxnTimeoutException timeout) {
      return lost();
    }
    // A sleeper that was marked as woken but never unparked succeeds, at its timeout.
    return System.nanoTime() - start < TIMEOUT.toNanos() ? wait[0] : lost();
  }

  private static Wait lost() {
    anyLost = true;
    return Wait.LOST;
  }
}
