package dev.opaline.contract;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.FencePolicy;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.TxnInterruptedException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FencesTest extends Contract {
  private final Threads.Gate gate = new Threads.Gate();

  @Test
  void fenceIgnoresThreadsThatAreIdleOrDead() {
    LongRef ref = stm.longRef(0);
    Threads.run(() -> ref.set(1));
    Threads.Task idle = startUpTo(gate, () -> {
      ref.set(2);
      gate.pass();
    });

    stm.fence();
    assertThat(stm.fenceAsync()).isCompleted();

    gate.open();
    idle.join();
  }

  @Test
  void fenceParksUntilAnActiveWriterHasWrittenBack() {
    LongRef ref = stm.longRef(0);
    Threads.Task writer = startUpTo(
        gate,
        () -> stm.atomic(tx -> {
          ref.set(tx, 1);
          gate.pass();
        }));

    assertWaitsFor(writer, () -> {
      stm.fence();
      assertThat(ref.getPlain()).isEqualTo(1);
    });
  }

  @Test
  void fenceWaitsForAReadOnlyTransaction() {
    assertWaitsFor(openReader(gate), stm::fence);
  }

  @Test
  void fenceEndsWhenTheTransactionFails() {
    assertWaitsFor(startUpTo(gate, () -> runAndRollBack(tx -> gate.pass())), stm::fence);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void fenceWaitsForEveryActiveTransaction(boolean olderEndsFirst) {
    assumeParallelBlocks();
    Threads.Gate early = new Threads.Gate();
    Threads.Task older = openReader(olderEndsFirst ? early : gate);
    Threads.Task newer = openReader(olderEndsFirst ? gate : early);
    CompletableFuture<Void> fence = stm.fenceAsync();

    early.open();
    (olderEndsFirst ? older : newer).join();

    assertThatThrownBy(() -> fence.get(50, MILLISECONDS)).isInstanceOf(TimeoutException.class);
    assertWaitsFor(olderEndsFirst ? newer : older, fence::join);
  }

  @Test
  void fenceIgnoresATransactionThatBeginsLater() {
    Threads.Task earlier = openReader(gate);
    Threads.Task fence = Threads.start(stm::fence).awaitParked();
    Threads.Gate laterGate = new Threads.Gate();
    Threads.Task later = Threads.start(() -> stm.atomic(tx -> laterGate.pass())).awaitParked();

    gate.open();
    earlier.join();
    fence.join();

    laterGate.open();
    later.join();
  }

  @Test
  void fenceIsNotStarvedByAThreadThatIsAlwaysInSomeTransaction() {
    Threads.Gate next = new Threads.Gate();
    Threads.Task busy = startUpTo(gate, () -> {
      stm.atomic(tx -> gate.pass());
      stm.atomic(tx -> next.pass());
    });
    Threads.Task fence = Threads.start(stm::fence).awaitParked();

    gate.open();
    next.awaitArrival();
    fence.join();

    next.open();
    busy.join();
  }

  @Test
  void interruptEndsAFenceAndKeepsTheFlag() {
    Threads.Task reader = openReader(gate);

    assertInterruptible(stm::fence, false);

    assertWaitsFor(reader, stm::fence);
  }

  @Test
  void asyncFenceCompletesOffTheThreadThatItWaitedFor() {
    Threads.Task reader = openReader(gate);
    CompletableFuture<Thread> callback = stm.fenceAsync().thenApply(over -> Thread.currentThread());

    assertThat(callback).isNotDone();
    assertWaitsFor(reader, callback::join);

    assertThat(callback.join()).isNotSameAs(reader.thread());
  }

  @Test
  void cancellingOneAsyncFenceLeavesOthersWaiting() {
    Threads.Task reader = openReader(gate);
    CompletableFuture<Void> other = stm.fenceAsync();

    stm.fenceAsync().cancel(true);

    assertWaitsFor(reader, other::join);
  }

  @Test
  void privatizeReturnsItsResultAfterCommitting() {
    Ref<String> slot = stm.ref("node");

    String taken = stm.privatizeAndGet(tx -> {
      String node = slot.get(tx);
      slot.set(tx, null);
      return node;
    });

    assertThat(taken).isEqualTo("node");
    assertThat(slot.getPlain()).isNull();
  }

  @Test
  void privatizeCommitsBeforeItWaitsAndSaysSoWhenInterrupted() {
    assumeParallelBlocks();
    LongRef ref = stm.longRef(0);
    Threads.Task reader = openReader(gate);

    assertInterruptible(() -> stm.privatize(tx -> ref.set(tx, 1)), true);

    assertThat(ref.get()).isEqualTo(1);
    assertWaitsFor(reader, () -> stm.privatize(tx -> ref.set(tx, 2)));
  }

  @Test
  void policyFencesAfterAWriter() {
    fenceAfterEveryTransaction();
    LongRef ref = stm.longRef(0);

    assertWaitsFor(openReader(gate), () -> stm.atomic(tx -> ref.set(tx, 1)));
  }

  @Test
  void policyFencesAfterAReadOnlyTransaction() {
    fenceAfterEveryTransaction();
    LongRef ref = stm.longRef(0);

    assertWaitsFor(openReader(gate), () -> stm.read(ref::get));
  }

  @Test
  void policyFencesAfterOneOperation() {
    fenceAfterEveryTransaction();

    assertWaitsFor(openReader(gate), stm.longRef(0)::get);
  }

  @Test
  void policyFencesAfterABlockThatThrows() {
    fenceAfterEveryTransaction();

    assertWaitsFor(openReader(gate), () -> runAndRollBack(tx -> {}));
  }

  @Test
  void policyDoesNotFenceInsideABlock() {
    fenceAfterEveryTransaction();
    LongRef ref = stm.longRef(0);

    stm.atomic(outer -> stm.atomic(inner -> ref.set(1)));

    assertThat(ref.get()).isEqualTo(1);
  }

  private void fenceAfterEveryTransaction() {
    stm = engine.builder().fencePolicy(FencePolicy.AFTER_EVERY_TRANSACTION).build();
  }

  private Threads.Task openReader(Threads.Gate stop) {
    return startUpTo(
        stop,
        () -> stm.read(tx -> {
          stop.pass();
          return null;
        }));
  }

  private static Threads.Task startUpTo(Threads.Gate stop, Threads.Action action) {
    Threads.Task task = Threads.start(action);
    stop.awaitArrival();
    return task;
  }

  /** The action must park while the transaction stands at {@link #gate}, and end after it. */
  private void assertWaitsFor(Threads.Task transaction, Threads.Action action) {
    Threads.Task waiter = Threads.start(action).awaitParked();
    gate.open();
    transaction.join();
    waiter.join();
  }

  private static void assertInterruptible(ThrowingCallable wait, boolean committed) {
    Threads.Task waiter = Threads.start(() -> {
      assertThatThrownBy(wait)
          .isInstanceOfSatisfying(
              TxnInterruptedException.class, e -> assertThat(e.committed()).isEqualTo(committed));
      assertThat(Thread.interrupted()).as("the interrupt flag").isTrue();
    });
    waiter.awaitParked().thread().interrupt();
    waiter.join();
  }
}
