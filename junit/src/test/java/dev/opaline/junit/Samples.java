package dev.opaline.junit;

import static dev.opaline.junit.Engine.TL2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Timeout.ThreadMode.SEPARATE_THREAD;

import dev.opaline.AbortCause;
import dev.opaline.GlobalLock;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.observer.ThreadObserver;
import dev.opaline.observer.ValueType;
import dev.opaline.recorder.Recorder;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;

/** Tests as a user would write them, most of which must fail. {@link StmTestTest} runs them. */
final class Samples {
  private Samples() {}

  static class Lifecycle {
    private final Stm constructedWith;
    private LongRef x;

    Lifecycle(Stm stm) {
      constructedWith = stm;
    }

    @BeforeEach
    void open(Stm stm) {
      assertThat(stm.statistics().commits()).isZero();
      x = stm.longRef(0);
      x.setPlain(1);
    }

    @StmTest
    void sharesOneStm(Stm stm, Engine engine) {
      assertThat(stm).isSameAs(constructedWith);
      assertThat(engine).isNotNull();
      stm.atomic(tx -> x.set(tx, x.get(tx) + 1));
    }

    @StmTest
    @Timeout(value = 60, threadMode = SEPARATE_THREAD)
    void runsOnAnotherThread() {
      x.set(2);
    }

    @AfterEach
    void inspect() {
      assertThat(x.getPlain()).isEqualTo(2);
    }
  }

  static class Faults {
    @AutoClose("shutdown")
    private final ExecutorService pool = Executors.newSingleThreadExecutor();

    @StmTest
    void races(Stm stm) throws Exception {
      LongRef x = stm.longRef("x", 0);
      pool.submit(() -> x.set(1)).get();
      x.setPlain(2);
    }

    @StmTest
    void synchronizes(Stm stm, Recorder recorder) throws Exception {
      LongRef x = stm.longRef("x", 0);
      pool.submit(() -> x.set(1)).get();
      recorder.synchronize();
      x.setPlain(2);
    }

    @StmTest(engines = TL2, timeline = false)
    void racesWithNoTimeline(Stm stm) throws Exception {
      races(stm);
    }

    @StmTest(engines = TL2)
    void racesInsideABlock(Stm stm) throws Exception {
      LongRef x = stm.longRef("x", 0);
      pool.submit(() -> x.set(1)).get();
      stm.atomic(tx -> x.setPlain(2));
    }

    @StmTest(engines = TL2)
    void racesAndFails(Stm stm) throws Exception {
      races(stm);
      fails(stm);
    }

    @StmTest(engines = TL2)
    void racesAndAborts(Stm stm) throws Exception {
      races(stm);
      abort();
    }

    @StmTest(engines = TL2)
    void racesAfterALongRun(Stm stm) throws Exception {
      LongRef count = stm.longRef(0);
      for (int i = 0; i < 100_000; i++) {
        count.set(i);
      }
      races(stm);
    }

    @StmTest(engines = TL2)
    void fails(Stm stm) {
      throw new IllegalArgumentException("the test's own");
    }

    /** The engines are correct, so this test and the next play a faulty one. */
    @StmTest(engines = TL2)
    void readsWhatNobodyWrote(Recorder recorder) {
      Object x = recorder.refCreated("x", ValueType.INTEGER, 0, null);
      ThreadObserver engine = recorder.forCurrentThread();
      engine.begin(0);
      engine.read(x, 7, null);
      engine.abort();
    }

    @StmTest(engines = TL2)
    void commitsOutOfOrder(Recorder recorder) throws Exception {
      Object x = recorder.refCreated("x", ValueType.INTEGER, 0, null);
      ThreadObserver first = recorder.forCurrentThread();
      ThreadObserver second = pool.submit(recorder::forCurrentThread).get();
      first.begin(0);
      second.begin(0);
      first.write(x, 1, null);
      second.write(x, 2, null);
      first.tryCommit();
      second.tryCommit();
      second.commit(2);
      first.commit(1);
    }

    @StmTest(engines = TL2)
    void finishesTheRecorder(Recorder recorder) throws Exception {
      recorder.finish();
    }

    @StmTest(engines = TL2)
    void takesNoStm() {}
  }

  static class Sleeping {
    @AutoClose("shutdownNow")
    private final ExecutorService pool =
        Executors.newSingleThreadExecutor(task -> new Thread(task, "waiter"));

    private static void awaitOpen(Stm stm, LongRef gate) {
      stm.compute(tx -> gate.get(tx) == 0 ? tx.retry() : null);
    }

    private LongRef startSleeper(Stm stm) {
      LongRef gate = stm.longRef(0);
      pool.submit(() -> awaitOpen(stm, gate));
      awaitRetry(stm);
      return gate;
    }

    private static void awaitRetry(Stm stm) {
      while (stm.statistics().aborts(AbortCause.RETRY) == 0) {
        Thread.yield();
      }
    }

    @StmTest
    void leavesASleeper(Stm stm) {
      startSleeper(stm);
    }

    @StmTest(engines = TL2)
    void endsBeforeItsThreadSleeps(Stm stm) {
      pool.submit(() -> awaitOpen(stm, stm.longRef(0)));
    }

    @StmTest
    void wakesItAndEndsAtOnce(Stm stm) {
      startSleeper(stm).set(1);
    }

    @StmTest(engines = TL2, allowSleepers = true)
    void allowsIt(Stm stm) {
      startSleeper(stm);
    }

    @StmTest(engines = TL2)
    void sleepsOnAnotherStm(Stm stm) throws Exception {
      pool.submit(() -> stm.longRef(0).set(1)).get();
      startSleeper(GlobalLock.create());
    }

    @StmTest(engines = TL2)
    void leavesASleeperAndFails(Stm stm) {
      startSleeper(stm);
      throw new IllegalArgumentException("the test's own");
    }
  }

  static class Outer {
    final Stm outerStm;
    final LongRef x;

    Outer(Stm stm) {
      outerStm = stm;
      x = stm.longRef("x", 0);
    }

    @StmTest
    void outermost(Stm stm) {
      assertThat(stm).isSameAs(outerStm);
    }

    @Nested
    class Middle {
      private final Engine middleEngine;

      Middle(Engine engine, Stm stm) {
        assertThat(stm).isSameAs(outerStm);
        middleEngine = engine;
      }

      @StmTest
      void takesNothingItself() {
        assertThat(x.compareAndSet(0, 1)).isTrue();
      }

      @Nested
      class Inner {
        @StmTest
        void sharesOneRun(Stm stm, Engine engine) {
          assertThat(stm).isSameAs(outerStm);
          assertThat(engine).isSameAs(middleEngine);
        }
      }
    }
  }

  @ExtendWith(OuterConstructors.class)
  static class AnnotatedOuter extends Outer {
    AnnotatedOuter(Stm stm) {
      super(stm);
    }
  }

  static class BrokenConstructor {
    BrokenConstructor(Stm stm) {
      throw new IllegalArgumentException("the test's own");
    }

    @StmTest(engines = TL2)
    void neverRuns() {}
  }
}
