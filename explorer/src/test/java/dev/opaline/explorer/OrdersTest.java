package dev.opaline.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.opaline.DoubleRef;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Which orders are tried, and how they are counted. */
@Timeout(120)
class OrdersTest {
  private static final Explorer EXPLORER = Explorer.create().withoutPages();

  private static Task times(int count, Runnable action) {
    return () -> IntStream.range(0, count).forEach(i -> action.run());
  }

  private static void assertCovers(long schedules, Scenario scenario) {
    Exploration done = EXPLORER.run(scenario);
    assertThat(done.complete()).isTrue();
    assertThat(done.schedules()).isEqualTo(schedules);
  }

  private static Scenario allConflict(int each, Set<Long> seen) {
    return run -> {
      LongRef digits = run.stm().longRef(0);
      run.inParallel(IntStream.rangeClosed(1, 3)
          .mapToObj(digit -> times(each, () -> digits.update(n -> 4 * n + digit)))
          .toList());
      seen.add(digits.get());
    };
  }

  @Test
  void transactionsThatAllConflictRunInEveryOrder() {
    Set<Long> seen = new HashSet<>();
    assertCovers(1680, allConflict(3, seen));
    assertThat(seen).hasSize(1680);
  }

  @Test
  void tasksThatShareNothingTakeOneSchedule() {
    assertCovers(
        1,
        run -> run.inParallel(Stream.generate(() -> run.stm().longRef(0))
            .limit(3)
            .map(own -> times(4, () -> own.update(n -> n + 1)))
            .toList()));
  }

  @Test
  void pairsThatShareNothingWasteNoRuns() {
    AtomicInteger runs = new AtomicInteger();
    assertCovers(32, run -> {
      runs.incrementAndGet();
      LongArray refs = run.stm().longArray(5);
      run.inParallel(IntStream.range(0, 10)
          .mapToObj(i -> (Task) () -> refs.at(i % 5).set(i))
          .toList());
    });
    // Two more cross-check the first.
    assertThat(runs).hasValue(34);
  }

  @Test
  void aSleeperIsWokenByEachWriteThatCouldWakeIt() {
    Set<Long> seen = new HashSet<>();
    EXPLORER.run(run -> {
      LongRef x = run.stm().longRef(0);
      LongRef y = run.stm().longRef(0);
      Task either = () -> seen.add(run.stm().compute(tx -> {
        tx.check(x.get(tx) == 1 || y.get(tx) == 1);
        return x.get(tx);
      }));
      run.inParallel(either, () -> x.set(1), () -> y.set(1));
    });
    assertThat(seen).containsExactlyInAnyOrder(0L, 1L);
  }

  @Test
  void readsCommuteAndSoDoAdditions() {
    assertCovers(1, run -> {
      LongRef hits = run.stm().longRef(0);
      run.inParallel(times(3, hits::get), times(3, hits::get));
      run.inParallel(times(3, () -> hits.add(1)), times(3, () -> hits.add(2)));
      assertEquals(9, hits.get());
    });
  }

  @Test
  void aReadSeesEverySubsetOfAdditions() {
    Set<Long> seen = new HashSet<>();
    assertCovers(8, run -> {
      LongRef sum = run.stm().longRef(0);
      run.inParallel(
          () -> sum.add(1), () -> sum.add(2), () -> sum.add(4), () -> seen.add(sum.get()));
    });
    assertThat(seen).hasSize(8);
  }

  @Test
  void additionsOfDoublesAreRoundedInEveryOrder() {
    Set<Double> seen = new HashSet<>();
    EXPLORER.run(run -> {
      DoubleRef sum = run.stm().doubleRef(0);
      run.inParallel(() -> sum.add(1e30), () -> sum.add(-1e30), () -> sum.add(1));
      seen.add(sum.get());
    });
    assertThat(seen).containsExactlyInAnyOrder(0.0, 1.0);
  }

  @Test
  void aSleepIsNoOrderOfItsOwn() {
    assertCovers(1, run -> {
      LongRef turn = run.stm().longRef(0);
      run.inParallel(Stream.of(2, 0, 1)
          .map(mine -> (Task) () -> run.stm().atomic(tx -> {
            tx.check(turn.get(tx) == mine);
            turn.set(tx, mine + 1);
          }))
          .toList());
    });
  }

  @Test
  void tasksMayStartTasks() {
    assertCovers(12, run -> {
      LongRef x = run.stm().longRef(0);
      Task write = () -> x.set(1);
      run.inParallel();
      run.inParallel(
          write,
          () -> {
            run.inParallel(write, write);
            run.inParallel(List.<Runnable>of());
          },
          () -> {});
      run.inParallel(write, write);
    });
  }

  @Test
  void everyKindOfTimeoutEndsBothWaysInNoTime() {
    Duration day = Duration.ofDays(1);
    List<BiFunction<Stm, LongRef, Boolean>> waits = List.of(
        (stm, flag) -> stm.compute(tx -> {
          if (flag.get(tx) == 0) {
            tx.retryFor(day);
          }
          return flag.get(tx) == 1;
        }),
        (stm, flag) -> arrives(stm, flag, day),
        (stm, flag) -> arrives(stm, flag, Duration.ZERO),
        (stm, flag) -> stm.compute(tx -> arrives(stm, flag, day)));
    for (BiFunction<Stm, LongRef, Boolean> wait : waits) {
      Set<Boolean> seen = new HashSet<>();
      Exploration done = EXPLORER.run(run -> {
        LongRef flag = run.stm().longRef(0);
        run.inParallel(() -> flag.set(1), () -> seen.add(wait.apply(run.stm(), flag)));
      });
      assertThat(done.complete()).isTrue();
      assertThat(seen).containsExactlyInAnyOrder(true, false);
    }
  }

  private static boolean arrives(Stm stm, LongRef flag, Duration time) {
    try {
      stm.withTimeout(time).atomic(tx -> tx.check(flag.get(tx) == 1));
      return true;
    } catch (TxnTimeoutException late) {
      return false;
    }
  }

  @Test
  void anInterruptWakesASleeper() {
    assertCovers(1, run -> {
      Ref<Thread> sleeper = run.stm().ref(null);
      LongRef never = run.stm().longRef(0);
      run.inParallel(
          () -> {
            sleeper.set(Thread.currentThread());
            assertThrows(
                TxnInterruptedException.class,
                () -> run.stm().atomic(tx -> tx.check(never.get(tx) == 1)));
          },
          () -> run.stm()
              .compute(tx -> sleeper.get(tx) == null ? tx.<Thread>retry() : sleeper.get(tx))
              .interrupt());
    });
  }

  @Test
  void whatMustRunOnceDoes() {
    assertCovers(24, run -> {
      Stm stm = run.stm();
      LongRef x = stm.longRef(0);
      AtomicInteger effects = new AtomicInteger();
      run.inParallel(
          () -> stm.irrevocable().atomic(tx -> x.set(tx, effects.incrementAndGet())),
          () -> stm.snapshot(tx -> x.get(tx) + effects.incrementAndGet()),
          () -> stm.atomic(tx -> {
            x.set(tx, 1);
            tx.commitWith(effects::incrementAndGet);
            tx.afterCommit(effects::incrementAndGet);
          }),
          () ->
              stm.atomic(tx -> stm.irrevocable().atomic(t -> x.set(t, effects.incrementAndGet()))));
      assertEquals(5, effects.get());
    });
  }

  @Test
  void hooksMayRunTransactions() {
    Exploration done = EXPLORER.run(run -> {
      Stm stm = run.stm();
      LongRef flag = stm.longRef(0);
      LongRef aborts = stm.longRef(0);
      LongRef commits = stm.longRef(0);
      run.inParallel(
          () -> flag.set(1),
          () -> stm.atomic(tx -> {
            tx.afterAbort(() -> aborts.add(1));
            tx.afterCommit(() -> commits.add(1));
            tx.check(flag.get(tx) == 1);
          }));
      assertEquals(1, commits.get());
    });
    assertThat(done.complete()).isTrue();
  }

  @Test
  void pastItsBudgetItSaysSoAndGoesOnWithSeededSchedules() {
    List<Set<Long>> seen = List.of(new HashSet<>(), new HashSet<>(), new HashSet<>());
    Explorer brief = EXPLORER.withScheduleLimit(100);
    Exploration done = brief.run(allConflict(4, seen.get(0)));
    brief.run(allConflict(4, seen.get(1)));
    brief.withSeed(7).run(allConflict(4, seen.get(2)));
    assertThat(done.complete()).isFalse();
    assertThat(done.schedules()).isBetween(101L, 120L);
    assertThat(done.toString()).contains("not complete", "ran out after 100", "seed 0");
    assertThat(seen.get(1)).isEqualTo(seen.get(0)).isNotEqualTo(seen.get(2));
    assertThat(EXPLORER
            .withTimeLimit(Duration.ofMillis(1))
            .run(allConflict(8, seen.get(0)))
            .complete())
        .isFalse();
  }

  @Test
  void simpleSchedulesComeFirst() {
    // Depth first, this order would come after more than a billion others.
    assertThrows(
        ScheduleFailure.class,
        () -> EXPLORER.withScheduleLimit(1_000).run(run -> {
          LongRef x = run.stm().longRef(0);
          Task plain = times(10, () -> x.update(n -> n + 1));
          run.inParallel(plain, plain, () -> {
            assertTrue(x.update(n -> n + 1) != 2);
            plain.call();
          });
        }));
  }

  @Test
  void aTaskThatPollsIsScheduledFairlyAndTheSearchIsNotComplete() {
    Exploration done = EXPLORER.run(run -> {
      LongRef flag = run.stm().longRef(0);
      run.inParallel(
          () -> {
            while (flag.get() == 0) {
              Thread.onSpinWait();
            }
          },
          () -> flag.set(1));
    });
    assertThat(done.complete()).isFalse();
    assertThat(done.toString()).contains("loops until another one acts");
  }
}
