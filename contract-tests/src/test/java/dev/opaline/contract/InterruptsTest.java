package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.FencePolicy;
import dev.opaline.LongRef;
import dev.opaline.RefArray;
import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InterruptsTest extends Contract {
  private final Threads.Gate gate = new Threads.Gate();

  @Test
  void interruptEndsAWaitForAnotherTransactionsCommit() {
    LongRef ref = stm.longRef(0);
    Threads.Task holder = startCommitting(gate, tx -> ref.set(tx, 1));
    List<Runnable> calls = List.of(
        ref::get,
        () -> ref.add(10),
        () -> stm.snapshot(ref::get),
        () -> stm.irrevocable().atomic(tx -> ref.set(tx, 10)));
    Threads.inParallel(calls.size(), index -> {
      Threads.Task waiter = Threads.start(() -> {
        assertThatThrownBy(calls.get(index)::run).isInstanceOf(TxnInterruptedException.class);
        assertThat(Thread.interrupted()).isTrue();
      });
      waiter.awaitParked().thread().interrupt();
      waiter.join();
    });
    gate.open();
    holder.join();
    assertThat(ref.get()).isEqualTo(1);
  }

  @Test
  void uninterruptibleSleepGoesOnAndKeepsTheFlag() {
    LongRef flag = stm.longRef(0);
    Threads.Task sleeper = startAsleep(() -> {
      stm.uninterruptibly().atomic(tx -> stm.atomic(inner -> awaitNonZero(inner, flag)));
      assertThat(Thread.interrupted()).isTrue();
    });
    sleeper.thread().interrupt();
    Threads.until("it has seen the interrupt", () -> !sleeper.thread().isInterrupted());
    sleeper.awaitParked();
    flag.set(1);
    sleeper.join();
  }

  @Test
  void interruptedThreadCanWaitItsTurnToGiveAPermitBack() {
    LongRef permits = stm.longRef(0);
    Threads.Task holder = startOpen(stm.irrevocable(), gate, tx -> permits.update(tx, n -> n + 1));
    List<Threads.Task> cleaners = Stream.of(
            stm, stm.irrevocable(), stm.accessing(Access.of(permits)))
        .map(atomic -> Threads.start(() -> {
              Thread.currentThread().interrupt();
              atomic.uninterruptibly().atomic(tx -> permits.add(tx, 1));
              assertThat(Thread.interrupted()).isTrue();
            })
            .awaitParked())
        .toList();
    gate.open();
    holder.join();
    cleaners.forEach(Threads.Task::join);
    assertThat(permits.get()).isEqualTo(4);
  }

  @Test
  void uninterruptibleWaitStillTimesOut() {
    LongRef flag = stm.longRef(0);
    Atomic timed = stm.uninterruptibly().withTimeout(Duration.ofMillis(5));
    Threads.run(() -> {
      Thread.currentThread().interrupt();
      assertThatThrownBy(() -> timed.atomic(tx -> awaitNonZero(tx, flag)))
          .isInstanceOf(TxnTimeoutException.class);
      assertThat(Thread.interrupted()).isTrue();
    });
  }

  @Test
  void blockThatNeedNotWaitIgnoresTheFlag() {
    LongRef ref = stm.longRef(0);
    Threads.run(() -> {
      Thread.currentThread().interrupt();
      for (int i = 0; i < 1_000; i++) {
        ref.add(1);
      }
      assertThat(Thread.interrupted()).isTrue();
    });
    assertThat(ref.get()).isEqualTo(1_000);
  }

  @Test
  void whatACommittedCallHasTakenReachesItsCallerThoughItsFenceIsInterrupted() {
    assumeParallelBlocks();
    stm = engine.builder().fencePolicy(FencePolicy.AFTER_EVERY_TRANSACTION).build();
    RefArray<String> slots = stm.refArray(4, "element");
    List<Supplier<String>> takers = List.of(
        () -> slots.getAndSet(0, null),
        () -> stm.compute(tx -> slots.getAndSet(tx, 1, null)),
        () -> stm.privatizeAndGet(tx -> slots.getAndSet(tx, 2, null)),
        () -> slots.compareAndSet(3, "element", null) ? "element" : null);
    Threads.Task other = startOpen(stm, gate, tx -> {});
    List<Threads.Task> tasks = takers.stream()
        .map(taker -> Threads.start(() -> {
              Thread.currentThread().interrupt();
              assertThat(taker.get()).isEqualTo("element");
              assertThat(Thread.interrupted()).isTrue();
            })
            .awaitParked())
        .toList();
    gate.open();
    other.join();
    tasks.forEach(Threads.Task::join);
  }
}
