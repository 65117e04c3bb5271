package dev.opaline.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.adaptive.engine.AdaptiveEngine;
import dev.opaline.checker.Verdict;
import dev.opaline.recorder.Recorder;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Changes of the adaptive engine at chosen moments, with the live check on. */
class ChangeOverTest {
  private final AtomicReference<Runnable> changer = new AtomicReference<>();
  private final Threads.Gate gate = new Threads.Gate();
  private Recorder recorder;
  private Stm stm;
  private LongRef ref;

  @BeforeEach
  void start() throws IOException {
    recorder = Recorder.builder().start();
    stm = AdaptiveEngine.forced(changer::set).observer(recorder).build();
    ref = stm.longRef(0);
  }

  @AfterEach
  void check() throws IOException {
    Verdict verdict = recorder.finish().verdict().orElseThrow();
    assertThat(verdict.outcome()).as(verdict.explanation()).isEqualTo(Verdict.Outcome.HOLDS);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void sleeperIsWokenInEitherWayWhicheverItFellAsleepIn(int changes) {
    for (int round = 1; round <= 2; round++) {
      int wanted = round;
      Threads.Task sleeper = Threads.start(() -> stm.atomic(tx -> tx.check(ref.get(tx) == wanted)));
      Threads.until("it sleeps", () -> stm.statistics().waits() == wanted);
      sleeper.awaitParked();
      for (int i = 0; i < changes; i++) {
        change();
      }
      ref.set(wanted);
      sleeper.join();
    }
  }

  @Test
  void changeIsGivenUpForASlowOptimisticBlockWhichStillSeesItsConflict() {
    Threads.Task slow = Contract.startOpen(stm, gate, tx -> ref.update(tx, n -> 10 * n));
    changer.get().run();
    ref.add(1);
    assertThat(stm.statistics().changes()).isZero();
    gate.open();
    slow.join();
    assertThat(ref.get()).isEqualTo(10);
  }

  @Test
  void changeAndFenceWaitForABlockInPlaceWhoseWritesNobodySees() {
    change();
    Threads.Task failing = Threads.start(() -> assertThatIllegalStateException()
        .isThrownBy(() -> stm.atomic(tx -> {
          ref.set(tx, 1);
          gate.pass();
          throw new IllegalStateException();
        })));
    gate.awaitArrival();
    changer.get().run();
    Threads.Task reader = Threads.start(() -> assertThat(ref.get()).isZero()).awaitParked();
    Threads.Task fence = Threads.start(stm::fence).awaitParked();
    gate.open();
    List.of(failing, reader, fence).forEach(Threads.Task::join);
    assertThat(stm.statistics().changes()).isEqualTo(2);
  }

  @Test
  void snapshotTakesTheEngineOutOfPlaceAndKeepsItOut() {
    change();
    ref.set(1);
    long seen = stm.snapshot(tx -> {
      changer.get().run();
      Threads.run(() -> ref.set(2));
      return ref.get(tx);
    });
    assertThat(seen).isOne();
    assertThat(stm.statistics().changes()).isEqualTo(2);
  }

  @Test
  void txnFromBeforeAChangeIsRefusedAfterIt() {
    Txn leaked = stm.compute(tx -> tx);
    change();
    for (int i = 0; i < 20; i++) {
      stm.atomic(tx -> assertThatIllegalStateException().isThrownBy(() -> ref.set(leaked, 1)));
    }
  }

  @Test
  void engineOfTheSuiteReallyChanges() {
    try {
      Stm changing = Engine.CHANGING.builder().build();
      Changes.keepAsking();
      Threads.until("it has changed often", () -> {
        changing.atomic(tx -> {});
        return changing.statistics().changes() >= 10;
      });
    } finally {
      Changes.stop();
    }
  }

  private void change() {
    long before = stm.statistics().changes();
    changer.get().run();
    stm.atomic(tx -> {});
    assertThat(stm.statistics().changes()).isEqualTo(before + 1);
  }
}
