package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.Block;
import dev.opaline.LongRef;
import dev.opaline.Txn;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class IrrevocableTest extends Contract {
  private final AtomicInteger runs = new AtomicInteger();

  @Test
  void blockRunsOnceUnderContentionAndNobodySeesItHalfDone() {
    LongRef left = stm.longRef(0);
    LongRef right = stm.longRef(0);
    AtomicInteger tornViews = new AtomicInteger();
    Block<RuntimeException> step = tx -> {
      long value = left.get(tx);
      tornViews.addAndGet(value == right.get(tx) ? 0 : 1);
      left.set(tx, value + 1);
      right.set(tx, value + 1);
    };
    Block<RuntimeException> countedStep = tx -> {
      runs.incrementAndGet();
      step.run(tx);
    };

    Threads.inParallel(4, worker -> {
      for (int i = 0; i < 3_000; i++) {
        switch (worker) {
          case 0 -> stm.irrevocable().atomic(countedStep);
          case 1 -> stm.atomic(tx -> stm.irrevocable().atomic(countedStep));
          default -> stm.atomic(step);
        }
      }
    });

    assertThat(runs).hasValue(6_000);
    assertThat(tornViews).hasValue(0);
    assertThat(right.get()).isEqualTo(12_000);
  }

  @Test
  void conflictingWriterParksUntilTheBlockHasCommitted() {
    LongRef ref = stm.longRef(1);
    Threads.Gate gate = new Threads.Gate();
    Threads.Task first = Threads.start(() -> stm.irrevocable().atomic(tx -> {
      long seen = ref.get(tx);
      gate.pass();
      ref.set(tx, seen + 1);
    }));
    gate.awaitArrival();

    Threads.Task second =
        Threads.start(() -> stm.atomic(tx -> ref.set(tx, 10 * ref.get(tx)))).awaitParked();
    gate.open();

    first.join();
    second.join();
    assertThat(ref.get()).isEqualTo(20);
  }

  @Test
  void readersAndUnrelatedWritersDoNotWaitForIt() {
    assumeParallelBlocks();
    LongRef used = stm.longRef(1);
    LongRef other = stm.longRef(0);

    stm.irrevocable().atomic(tx -> {
      used.set(tx, used.get(tx) + 1);
      Threads.run(() -> stm.atomic(rival -> other.set(rival, used.get(rival))));
    });

    assertThat(other.get()).isEqualTo(1);
  }

  @Test
  void exceptionUndoesItsWritesAndLeavesNothingHeld() {
    LongRef ref = stm.longRef(0);

    assertThatThrownBy(() -> stm.irrevocable().atomic(tx -> {
          ref.set(tx, ref.get(tx) + 1);
          throw new IOException();
        }))
        .isInstanceOf(IOException.class);

    assertThat(ref.get()).isZero();
    assertNothingIsHeld(ref);
    assertThat(stm.statistics().escalations()).isZero();
  }

  @Test
  void retryIsRefusedOnceAnIrrevocableBlockHasBegun() {
    LongRef flag = stm.longRef(0);

    assertThatIllegalStateException()
        .isThrownBy(() -> stm.irrevocable().atomic(tx -> awaitNonZero(tx, flag)))
        .withMessageContaining("cannot retry");
    assertThatIllegalStateException()
        .isThrownBy(() -> stm.atomic(tx -> {
          stm.irrevocable().atomic(inner -> runs.incrementAndGet());
          awaitNonZero(tx, flag);
        }))
        .withMessageContaining("cannot retry");

    assertThat(runs).hasValue(1);
    assertNothingIsHeld(flag);
  }

  @Test
  void enclosingBlockMayWaitBeforeTheIrrevocableOne() {
    LongRef flag = stm.longRef(0);
    Threads.Task sleeper = startAsleep(tx -> {
      awaitNonZero(tx, flag);
      stm.irrevocable().atomic(inner -> runs.incrementAndGet());
    });

    flag.set(1);

    sleeper.join();
    assertThat(runs).hasValue(1);
  }

  @Test
  void orElseWorksInsideIt() {
    String result = stm.irrevocable().compute(tx -> tx.orElse(Txn::retry, t -> "second"));

    assertThat(result).isEqualTo("second");
  }
}
