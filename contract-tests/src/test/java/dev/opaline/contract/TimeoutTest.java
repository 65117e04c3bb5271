package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.FencePolicy;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.TxnTimeoutException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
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
  void timeoutEndsEveryKindOfWaitForAnotherTransaction() {
    LongRef ref = stm.longRef(0);
    Atomic timed = stm.withTimeout(Duration.ofMillis(2));
    List<Atomic> callers = List.of(timed, timed.irrevocable(), timed.accessing(Access.of(ref)));
    Threads.Gate inBlock = new Threads.Gate();
    Threads.Task holder = startOpen(stm.irrevocable(), inBlock, tx -> ref.update(tx, n -> n + 1));
    callers.forEach(each -> assertTimesOut(() -> each.atomic(tx -> ref.set(tx, 10)), false));
    inBlock.open();
    holder.join();

    Threads.Gate inCommit = new Threads.Gate();
    holder = startCommitting(inCommit, tx -> ref.add(tx, 1));
    for (Atomic each : callers) {
      assertTimesOut(() -> each.atomic(tx -> ref.add(tx, 10)), false);
      assertTimesOut(() -> each.read(ref::get), false);
      assertTimesOut(() -> each.snapshot(ref::get), false);
    }
    inCommit.open();
    holder.join();
    assertThat(ref.get()).isEqualTo(2);
    assertNothingIsHeld(ref);
  }

  @Test
  void timedCallWithAResultGivesUpOnTheFenceBeforeItTakesAnything() {
    stm = engine.builder().fencePolicy(FencePolicy.AFTER_EVERY_TRANSACTION).build();
    Ref<String> slot = stm.ref("element");
    Threads.Gate gate = new Threads.Gate();
    Threads.Task other = startOpen(stm, gate, tx -> {});
    assertTimesOut(() -> stm.withTimeout(BRIEFLY).compute(tx -> slot.getAndSet(tx, null)), false);
    gate.open();
    other.join();
    assertThat(slot.get()).isEqualTo("element");
  }

  @Test
  void retryForReturnsOnceItsTimeIsSleptAndTheBlockGoesOn() {
    LongRef flag = stm.longRef(0);
    long start = System.nanoTime();
    stm.atomic(tx -> {
      flag.add(tx, 1);
      tx.retryFor(BRIEFLY);
      flag.add(tx, 10);
    });
    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(BRIEFLY.toNanos());
    assertThat(flag.get()).isEqualTo(11);
  }

  @Test
  void retryForNoTimeReturnsAtOnce() {
    stm.atomic(tx -> {
      tx.retryFor(Duration.ZERO);
      tx.retryFor(Duration.ofDays(-1));
    });
    assertThat(stm.statistics().aborts()).isZero();
  }

  @Test
  void writeEndsARetryForEarly() {
    LongRef flag = stm.longRef(0);
    Threads.Task sleeper = startAsleep(tx -> {
      if (flag.get(tx) == 0) {
        tx.retryFor(ChronoUnit.FOREVER.getDuration());
      }
    });
    flag.set(1);
    sleeper.join();
  }

  @Test
  void refThatKeepsChangingDoesNotStopTheClockOfRetryFor() {
    LongRef noise = stm.longRef(0);
    AtomicInteger attempts = new AtomicInteger();
    stm.atomic(tx -> {
      attempts.incrementAndGet();
      tx.afterAbort(() -> {
        noise.add(1);
        Threads.spendAtLeast(BRIEFLY.dividedBy(4));
      });
      noise.get(tx);
      tx.retryFor(BRIEFLY);
    });
    assertThat(attempts.get()).isLessThanOrEqualTo(4 + engine.mostAttemptsToFallAsleep());
  }

  @Test
  void shorterOfTwoRetryForsEndsTheSleep() {
    String result = stm.compute(tx -> tx.orElse(
        first -> {
          first.retryFor(Duration.ofDays(1));
          return "first";
        },
        second -> {
          second.retryFor(BRIEFLY);
          return "second";
        }));
    assertThat(result).isEqualTo("second");
  }

  @Test
  void timeoutCutsALongerRetryForShort() {
    assertTimesOut(
        () -> stm.withTimeout(BRIEFLY).atomic(tx -> tx.retryFor(Duration.ofDays(1))), false);
  }

  @Test
  void timeoutEndsTheDeadlockOfTwoMemoriesNestedInOppositeOrders() {
    List<Stm> memories = List.of(stm, engine.builder().build());
    CountDownLatch bothInside = new CountDownLatch(2);
    CountDownLatch bothGaveUp = new CountDownLatch(2);
    Threads.inParallel(
        2,
        me -> memories.get(me).irrevocable().atomic(tx -> {
          bothInside.countDown();
          Threads.await(bothInside);
          Atomic other = memories.get(1 - me).irrevocable().withTimeout(BRIEFLY);
          assertTimesOut(() -> other.atomic(inner -> {}), false);
          bothGaveUp.countDown();
          Threads.await(bothGaveUp);
        }));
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
