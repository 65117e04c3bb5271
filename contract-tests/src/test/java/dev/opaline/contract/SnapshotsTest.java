package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.opaline.Atomic;
import dev.opaline.Block;
import dev.opaline.Computation;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SnapshotsTest extends Contract {
  private final AtomicInteger runs = new AtomicInteger();
  private final Threads.Gate gate = new Threads.Gate();

  @Test
  void eachRunsOnceOnAMomentSinceItsCallWhileOthersWrite() {
    LongArray accounts = stm.longArray(200);
    Block<RuntimeException> transfer = tx -> {
      int to = ThreadLocalRandom.current().nextInt(accounts.length());
      accounts.update(tx, to / 2, n -> n - 1);
      accounts.add(tx, to, 1);
    };
    whileOthersRepeat(
        2,
        transfer,
        () -> Threads.inParallel(2, reader -> {
          LongRef own = stm.longRef(0);
          for (int round = 1; round <= 50; round++) {
            own.set(round);
            long total = stm.snapshot(tx -> {
              runs.incrementAndGet();
              return IntStream.range(0, 200).mapToLong(i -> accounts.get(tx, i)).sum()
                  + own.get(tx);
            });
            assertThat(total).isEqualTo(round);
          }
        }));
    assertThat(runs).hasValue(100);
  }

  @Test
  void severalAreOpenEachOnItsOwnMomentAndNoWriterWaits() {
    assumeNoWriterWaits();
    LongRef often = stm.longRef(0);
    Ref<String> once = stm.ref("old");
    List<Threads.Gate> gates = Stream.generate(Threads.Gate::new).limit(3).toList();
    List<Threads.Task> readers = new ArrayList<>();
    for (Threads.Gate each : gates) {
      String expected = often.get() + "old";
      Atomic atomic = readers.size() == 1 ? stm.irrevocable() : stm;
      readers.add(startSnapshot(atomic, each, expected, tx -> {
        once.get(tx);
        each.pass();
        return often.get(tx) + once.get(tx);
      }));
      often.add(1);
      stm.irrevocable().atomic(tx -> often.update(tx, n -> n + 1));
    }
    once.set("new");

    for (int index : new int[] {1, 0, 2}) {
      gates.get(index).open();
      readers.get(index).join();
      often.add(1);
    }
    assertThat(stm.statistics().aborts()).isZero();
  }

  @Test
  void commitInFlightIsWhollyInsideOrWhollyOutside() {
    LongArray pair = stm.longArray(2);
    Threads.Task writer = startCommitting(gate, tx -> {
      pair.set(tx, 0, 1);
      pair.add(tx, 1, 1);
    });
    Computation<List<Long>, RuntimeException> both =
        tx -> List.of(pair.get(tx, 0), pair.get(tx, 1));
    Threads.Task reader =
        Threads.start(() -> assertThat(stm.snapshot(both)).isIn(List.of(0L, 0L), List.of(1L, 1L)));
    reader.awaitParked();
    gate.open();
    writer.join();
    reader.join();
  }

  @Test
  void blockThatWasOpenBeforeItAndCommitsDuringItIsOutside() {
    assumeParallelBlocks();
    LongRef ref = stm.longRef(0);
    Threads.Task writer = startOpen(stm, gate, tx -> ref.set(tx, 1));
    long seen = stm.snapshot(tx -> {
      gate.open();
      writer.join();
      return ref.get(tx);
    });
    assertThat(List.of(seen, ref.get())).containsExactly(0L, 1L);
  }

  @Test
  void itKeepsOneOldValueOfARefAndNoneAfterItEnds() {
    assumeNoWriterWaits();
    Ref<Object> ref = stm.ref(new StringBuilder("first"));
    List<Reference<Object>> replaced = new ArrayList<>();
    Threads.Task reader = startSnapshot(stm, gate, "first", tx -> {
      gate.pass();
      return ref.get(tx).toString();
    });
    for (int i = 0; i < 100; i++) {
      replaced.add(new WeakReference<>(ref.getAndSet(new Object())));
    }

    Threads.awaitCollection(replaced.subList(1, 100));
    gate.open();
    reader.join();
    Threads.awaitCollection(replaced);
  }

  @Test
  void readThatLosesRunsAgainAsASnapshot() {
    assumeParallelBlocks();
    LongRef ref = stm.longRef(0);
    long seen = stm.read(tx -> {
      runs.incrementAndGet();
      Threads.run(() -> ref.add(1));
      return ref.get(tx);
    });
    assertThat(runs).hasValue(2);
    assertThat(List.of(seen, ref.get())).containsExactly(1L, 2L);
  }

  @Test
  void fenceWaitsForIt() {
    Threads.Task reader = startSnapshot(stm, gate, "done", tx -> {
      gate.pass();
      return "done";
    });
    Threads.Task fence = Threads.start(stm::fence).awaitParked();
    gate.open();
    reader.join();
    fence.join();
  }

  @Test
  void itCanSleepAndHoldsNothingMeanwhile() {
    LongRef flag = stm.longRef(0);
    Threads.Task reader = startAsleep(() -> stm.snapshot(tx -> {
      awaitNonZero(tx, flag);
      return null;
    }));
    stm.fence();
    flag.set(1);
    reader.join();
  }

  @Test
  void retryOnAValueThatHasChangedSinceItsMomentRunsItAgain() {
    assumeNoWriterWaits();
    LongRef flag = stm.longRef(0);
    Threads.run(() -> stm.snapshot(tx -> {
      // By its second run it is ready to sleep.
      if (runs.incrementAndGet() == 2) {
        Threads.run(() -> flag.set(1));
      }
      awaitNonZero(tx, flag);
      return null;
    }));
    assertThat(runs).hasValue(3);
  }

  @Test
  void itMayNotWriteAndInsideABlockSeesThatBlocksWrites() {
    LongRef ref = stm.longRef(0);
    assertThatIllegalStateException().isThrownBy(() -> stm.snapshot(tx -> ref.getAndSet(tx, 1)));
    assertNothingIsHeld(ref);
    stm.atomic(tx -> {
      ref.add(tx, 2);
      assertThatIllegalStateException().isThrownBy(() -> stm.snapshot(t -> ref.getAndSet(t, 1)));
      ref.add(tx, stm.snapshot(ref::get));
    });
    assertThat(ref.get()).isEqualTo(4);
  }

  private void assumeNoWriterWaits() {
    assumeFalse(engine.runsOneBlockAtATime(), "a snapshot takes its turn");
  }

  private static Threads.Task startSnapshot(
      Atomic atomic, Threads.Gate stop, String expected, Computation<String, Exception> block) {
    Threads.Task task = Threads.start(() -> assertThat(atomic.snapshot(block)).isEqualTo(expected));
    stop.awaitArrival();
    return task;
  }
}
