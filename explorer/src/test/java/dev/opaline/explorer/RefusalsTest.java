package dev.opaline.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.opaline.LongRef;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scenarios that cannot be explored get an error that says why, and no hang. */
@Timeout(120)
class RefusalsTest {
  private static final Explorer EXPLORER = Explorer.create().withoutPages();
  private static final Explorer IMPATIENT = EXPLORER.withStallLimit(Duration.ofMillis(300));

  private static void assertRefused(Explorer explorer, String why, Scenario scenario) {
    assertThatThrownBy(() -> explorer.run(scenario))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining(why);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 5})
  void oneThatChangesItsWaysFromSomeRunOn(int from) {
    AtomicInteger runs = new AtomicInteger();
    assertRefused(EXPLORER, "not deterministic", run -> {
      LongRef x = run.stm().longRef(0);
      LongRef y = run.stm().longRef(0);
      LongRef chosen = runs.incrementAndGet() < from ? x : y;
      Task task = () -> IntStream.range(0, 2).forEach(chosen::set);
      run.inParallel(task, task);
    });
  }

  @Test
  void oneThatFailsOnlyOnce() {
    AtomicInteger runs = new AtomicInteger();
    assertRefused(EXPLORER, "then passed", run -> assertTrue(runs.incrementAndGet() > 1));
  }

  @Test
  void oneThatWaitsForALatch() {
    assertRefused(IMPATIENT, "task 1 is blocked outside the STM", run -> {
      CountDownLatch latch = new CountDownLatch(1);
      run.inParallel(latch::await, latch::countDown);
    });
  }

  @Test
  void oneThatHoldsALockAcrossATransaction() {
    assertRefused(IMPATIENT, "RefusalsTest.java", run -> {
      LongRef x = run.stm().longRef(0);
      Task task = () -> {
        synchronized (x) {
          x.set(1);
        }
      };
      run.inParallel(task, task);
    });
  }

  @Test
  void oneThatLoopsInABlock() {
    assertRefused(IMPATIENT, "never ends", run -> {
      LongRef x = run.stm().longRef(0);
      run.stm().atomic(tx -> {
        while (x.get(tx) == 0) {
          Thread.onSpinWait();
        }
      });
    });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void oneThatRunsTransactionsForEver(int pauseMillis) {
    assertRefused(IMPATIENT.withStallLimit(Duration.ofMillis(500)), "never ends", run -> {
      LongRef x = run.stm().longRef(0);
      while (x.get() == 0) {
        LockSupport.parkNanos(pauseMillis * 1_000_000L);
      }
    });
  }

  @Test
  void oneThatStartsItsOwnThread() {
    assertRefused(EXPLORER, "only with run.inParallel", run -> {
      LongRef x = run.stm().longRef(0);
      CompletableFuture.runAsync(() -> x.set(1), task -> new Thread(task).start())
          .exceptionally(swallowed -> null)
          .join();
    });
  }

  @Test
  void oneThatKeepsARefFromAnEarlierRun() {
    AtomicReference<LongRef> kept = new AtomicReference<>();
    assertRefused(EXPLORER, "from an earlier run", run -> {
      kept.compareAndSet(null, run.stm().longRef(0));
      kept.get().set(1);
    });
  }

  @Test
  void oneThatStartsTasksInABlock() {
    assertRefused(
        EXPLORER, "inside a block", run -> run.stm().atomic(tx -> run.inParallel(() -> {})));
  }

  @Test
  void noThreadIsLeftAfterAFailure() throws InterruptedException {
    Set<Thread> threads = new HashSet<>();
    assertThrows(
        ScheduleFailure.class,
        () -> EXPLORER.run(run -> {
          LongRef never = run.stm().longRef(0);
          Task sleeper = () -> {
            threads.add(Thread.currentThread());
            run.stm().atomic(tx -> tx.check(never.get(tx) == 1));
          };
          run.inParallel(sleeper, () -> run.inParallel(sleeper, sleeper));
        }));
    assertThat(threads).hasSize(3);
    for (Thread thread : threads) {
      thread.join();
    }
  }
}
