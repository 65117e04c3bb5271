package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.opaline.Atomic;
import dev.opaline.FencePolicy;
import dev.opaline.LongRef;
import dev.opaline.TxnTimeoutException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class TimeoutTest extends Contract {
  private static final Duration BRIEFLY = Duration.ofMillis(20);

  @Test
  void timeoutEndsASleepEachTimeItsAtomicIsUsed() {
    LongRef flag = stm.longRef(0);
    Atomic impatient = stm.withTimeout(BRIEFLY);

    for (int use = 0; use < 2; use++) {
      long start = System.nanoTime();
      assertTimesOut(() -> impatient.atomic(tx -> awaitNonZero(tx, flag)), false);
      assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(BRIEFLY.toNanos());
    }
    assertNothingIsHeld(flag);
  }

  @Test
  void wakeUpsDoNotRestartTheClock() {
    LongRef noise = stm.longRef(0);

    assertTimesOut(
        () -> stm.withTimeout(BRIEFLY).atomic(tx -> {
          tx.afterAbort(() -> noise.set(noise.get() + 1));
          noise.get(tx);
          tx.retry();
        }),
        false);
  }

  @Test
  void zeroTimeoutFailsOnlyABlockThatWouldWait() {
    LongRef flag = stm.longRef(0);
    Atomic never = stm.withTimeout(Duration.ZERO);

    assertTimesOut(() -> never.atomic(tx -> awaitNonZero(tx, flag)), false);
    never.atomic(tx -> flag.set(tx, 1));

    assertThat(flag.get()).isEqualTo(1);
  }

  @Test
  void timeoutMayBeHugeButNotNegative() {
    LongRef flag = stm.longRef(0);
    Atomic patient = stm.withTimeout(ChronoUnit.FOREVER.getDuration());
    Threads.Task sleeper =
        Threads.start(() -> patient.atomic(tx -> awaitNonZero(tx, flag))).awaitParked();

    flag.set(1);

    sleeper.join();
    assertThatIllegalArgumentException().isThrownBy(() -> stm.withTimeout(Duration.ofNanos(-1)));
  }

  @Test
  void timeoutEndsAWaitForAnotherTransaction() {
    LongRef ref = stm.longRef(0);
    Threads.Gate gate = new Threads.Gate();
    Threads.Task holder = Threads.start(() -> stm.irrevocable().atomic(tx -> {
      ref.set(tx, ref.get(tx) + 1);
      gate.pass();
    }));
    gate.awaitArrival();

    assertTimesOut(() -> stm.withTimeout(BRIEFLY).atomic(tx -> ref.set(tx, 10)), false);

    gate.open();
    holder.join();
    assertThat(ref.get()).isEqualTo(1);
  }

  @Test
  void nestedTimeoutThrowsToTheEnclosingBlock() {
    LongRef flag = stm.longRef(0);
    LongRef progress = stm.longRef(0);

    stm.atomic(tx -> {
      progress.set(tx, 1);
      try {
        stm.withTimeout(BRIEFLY).atomic(inner -> {
          progress.set(inner, 100);
          awaitNonZero(inner, flag);
        });
      } catch (TxnTimeoutException expected) {
        progress.set(tx, progress.get(tx) + 1);
      }
    });

    assertThat(progress.get()).isEqualTo(2);
  }

  @Test
  void longerNestedTimeoutDoesNotExtendTheOuterOne() {
    LongRef flag = stm.longRef(0);
    Atomic patient = stm.withTimeout(Duration.ofDays(1));

    assertTimesOut(
        () -> stm.withTimeout(BRIEFLY).atomic(tx -> patient.atomic(t -> awaitNonZero(t, flag))),
        false);
  }

  @Test
  void timeoutInTheFenceAfterACommitSaysSo() {
    assumeParallelBlocks();
    stm = engine.builder().fencePolicy(FencePolicy.AFTER_EVERY_TRANSACTION).build();
    LongRef ref = stm.longRef(0);
    Threads.Gate gate = new Threads.Gate();
    Threads.Task other = Threads.start(() -> stm.atomic(tx -> gate.pass()));
    gate.awaitArrival();

    assertTimesOut(() -> stm.withTimeout(BRIEFLY).atomic(tx -> ref.set(tx, 1)), true);

    gate.open();
    other.join();
    assertThat(ref.get()).isEqualTo(1);
  }

  private static void assertTimesOut(ThrowingCallable call, boolean committed) {
    assertThatExceptionOfType(TxnTimeoutException.class)
        .isThrownBy(call)
        .matches(timeout -> timeout.committed() == committed);
  }
}
