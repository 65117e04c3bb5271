package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.opaline.Atomic;
import dev.opaline.Block;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Txn;
import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Structures of the user's own, made of plain refs. */
class WakeUpsTest extends Contract {
  /** A holder that is slower than this may be overtaken. */
  private static final Duration TURN = Duration.ofMillis(25);

  /**
   * A timer takes the turn from a holder that keeps it, but waits twice as long each time. It could
   * not hide that so many in a row have failed to pass it on.
   */
  private static final int MORE_THAN_THE_TIMER_RESCUES = 14;

  private final AtomicInteger attempts = new AtomicInteger();

  @Test
  void handingOverAnItemCostsAFewAttemptsHoweverManyWait() {
    int takers = 120;
    LongRef permits = stm.longRef(0);
    Ref<String> mailbox = stm.ref(null);
    List<Threads.Task> tasks = IntStream.range(0, takers)
        .mapToObj(taker -> Threads.start(() -> stm.atomic(tx -> {
          attempts.incrementAndGet();
          tx.orElse(
              t -> {
                take(t, permits);
              },
              t -> {
                t.check(mailbox.getAndSet(t, null) != null);
              });
        })))
        .toList();
    Threads.until("all sleep", () -> stm.statistics().waits() >= takers);
    attempts.set(0);

    for (int item = 1; item <= takers; item++) {
      if (item % 2 == 0) {
        permits.add(1);
      } else {
        mailbox.set("letter");
      }
      int commits = 2 * item;
      Threads.until("it is taken", () -> stm.statistics().commits() == commits);
    }

    tasks.forEach(Threads.Task::join);
    assertThat(attempts.get()).isBetween(takers, 3 * takers);
  }

  @Test
  void thoseWhoWaitForTheSameThingAreServedInTheOrderTheyCame() throws InterruptedException {
    LongRef permits = stm.longRef(0);
    BlockingQueue<Integer> served = new LinkedBlockingQueue<>();
    List<Integer> line = IntStream.range(0, 12).boxed().toList();
    for (int taker : line) {
      startAsleep(() -> {
        stm.atomic(tx -> take(tx, permits));
        served.add(taker);
      });
    }
    // Each wakes, finds nothing, and must keep its place.
    long waits = stm.statistics().waits();
    permits.set(0);
    Threads.until("all sleep again", () -> stm.statistics().waits() >= waits + line.size());

    boolean prompt = true;
    for (int expected : line) {
      long start = System.nanoTime();
      permits.set(1);
      int next = served.take();
      prompt &= System.nanoTime() - start < TURN.toNanos();
      assertThat(next).isIn(prompt ? List.of(expected) : line);
    }
  }

  @Test
  void turnIsPassedOnByThoseWhoLeaveSomethingForTheNext() {
    assertTurnIsPassedOn(tx -> {}, null);
  }

  @Test
  void turnIsPassedOnByThoseWhoThrow() {
    assertTurnIsPassedOn(tx -> Integer.parseInt("none"), NumberFormatException.class);
  }

  @Test
  void turnIsPassedOnByThoseWhoTimeOut() {
    Atomic impatient = stm.withTimeout(Duration.ZERO);
    assertTurnIsPassedOn(tx -> impatient.atomic(Txn::retry), TxnTimeoutException.class);
  }

  @Test
  void turnIsPassedOnByThoseWhoAreInterrupted() {
    assertTurnIsPassedOn(
        tx -> {
          Thread.currentThread().interrupt();
          tx.retry();
        },
        TxnInterruptedException.class);
  }

  /** All in line but the last do something else when they have seen the permit. */
  private void assertTurnIsPassedOn(Block<RuntimeException> instead, Class<?> failure) {
    LongRef permits = stm.longRef(0);
    List<Threads.Task> line = new ArrayList<>();
    for (int i = 0; i < MORE_THAN_THE_TIMER_RESCUES; i++) {
      line.add(startAsleep(() -> {
        Throwable thrown = catchThrowable(() -> stm.atomic(tx -> {
          awaitNonZero(tx, permits);
          instead.run(tx);
        }));
        assertThat(thrown == null ? null : thrown.getClass()).isEqualTo(failure);
      }));
    }
    line.add(startAsleep(tx -> awaitNonZero(tx, permits)));
    permits.set(1);
    line.forEach(Threads.Task::join);
  }

  @Test
  void turnIsPassedOnByThoseWhoTakeAnotherBranch() {
    LongRef other = stm.longRef(0);
    LongRef permits = stm.longRef(0);
    List<Threads.Task> line = new ArrayList<>();
    for (int i = 0; i < MORE_THAN_THE_TIMER_RESCUES; i++) {
      line.add(startAsleep(tx -> tx.orElse(
          t -> {
            take(t, other);
          },
          t -> {
            take(t, permits);
          })));
    }
    line.add(startAsleep(tx -> take(tx, permits)));
    stm.atomic(tx -> {
      permits.set(tx, 1);
      other.set(tx, MORE_THAN_THE_TIMER_RESCUES);
    });
    line.forEach(Threads.Task::join);
  }

  @Test
  void turnIsPassedOnByThoseWhoWantMore() {
    LongRef permits = stm.longRef(0);
    List<Threads.Task> greedy = Stream.generate(
            () -> startAsleep(tx -> tx.check(permits.get(tx) > 1)))
        .limit(MORE_THAN_THE_TIMER_RESCUES)
        .toList();
    Threads.Task modest = startAsleep(tx -> take(tx, permits));
    permits.set(1);
    modest.join();
    permits.set(2);
    greedy.forEach(Threads.Task::join);
  }

  @Test
  void holderThatIsStuckInItsBlockLosesTheTurn() {
    assumeParallelBlocks();
    LongRef flag = stm.longRef(0);
    Threads.Gate gate = new Threads.Gate();
    Threads.Task stuck = startAsleep(tx -> {
      awaitNonZero(tx, flag);
      gate.pass();
    });
    Threads.Task next = startAsleep(tx -> awaitNonZero(tx, flag));
    flag.set(1);
    next.join();
    gate.open();
    stuck.join();
  }

  @Test
  void sleeperIsNotStarvedByThoseAheadThatAreAlwaysDueAndNeverSatisfied() {
    LongRef counter = stm.longRef(0);
    AtomicBoolean done = new AtomicBoolean();
    Block<RuntimeException> insatiable = tx -> {
      counter.get(tx);
      tx.check(done.get());
    };
    List<Threads.Task> ahead =
        Stream.generate(() -> startAsleep(insatiable)).limit(6).toList();
    Threads.Task last = startAsleep(tx -> awaitNonZero(tx, counter));

    whileOthersRepeat(1, tx -> counter.add(tx, 1), last::join);

    done.set(true);
    counter.add(1);
    ahead.forEach(Threads.Task::join);
  }

  @Test
  void writeOfTheSameValueWakesAll() {
    Ref<AtomicBoolean> ref = stm.ref(new AtomicBoolean());
    List<Threads.Task> sleepers = Stream.generate(
            () -> startAsleep(tx -> tx.check(ref.get(tx).get())))
        .limit(3)
        .toList();
    ref.get().set(true);
    ref.set(ref.get());
    sleepers.forEach(Threads.Task::join);
  }

  @Test
  void noItemIsStrandedAmongTakersThatKeepGivingUp() {
    LongRef permits = stm.longRef(0);
    LongRef room = stm.longRef(2);
    Threads.inParallel(8, worker -> {
      LongRef from = worker % 2 == 0 ? room : permits;
      LongRef to = worker % 2 == 0 ? permits : room;
      for (int moved = 0; moved < 300; ) {
        moved += stm.compute(tx -> {
          if (worker < 4 && from.get(tx) == 0) {
            tx.retryFor(Duration.ofNanos(50_000));
            return 0;
          }
          take(tx, from);
          to.add(tx, 1);
          return 1;
        });
      }
    });
    assertThat(List.of(permits.get(), room.get())).containsExactly(0L, 2L);
  }

  private static void take(Txn tx, LongRef permits) {
    tx.check(permits.get(tx) > 0);
    permits.add(tx, -1);
  }
}
