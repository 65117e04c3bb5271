package dev.opaline.recorder;

import static dev.opaline.checker.Condition.OPACITY;
import static dev.opaline.checker.Condition.RACE_FREEDOM;
import static dev.opaline.checker.Condition.STRONG_OPACITY;
import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static dev.opaline.checker.Verdict.Outcome.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opaline.Access;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Futures fix each schedule. The recorder cannot see them, so to it they are luck. */
@ParameterizedClass
@ValueSource(strings = {"lock", "tl2", "sva", "in place"})
class RacesTest {
  @Parameter
  String engine;

  private final ExecutorService other = Executors.newSingleThreadExecutor();
  private Path file;
  private Recorder recorder;
  private Stm stm;
  private LongRef shared;
  private LongRef x;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    file = folder.resolve("run.jsonl");
    recorder = Recorder.builder()
        .detectRaces(true)
        .sourceLines(true)
        .keepHistory(true)
        .file(file)
        .start();
    stm = Engines.observed(engine, recorder);
    shared = stm.longRef("shared", 0);
    x = stm.longRef("x", 0);
  }

  @AfterEach
  void stop() throws IOException {
    other.shutdownNow();
    recorder.close();
  }

  @Test
  void privatizingWithoutAFenceIsARaceThatAFenceWouldMend() throws IOException {
    shareAndLetTheOtherWrite();
    shared.set(0);
    x.setPlain(1);
    assertThat(race())
        .contains("Data race on x", "wrote x outside any transaction", "T2 (thread pool")
        .containsPattern("outside any transaction, at .*AFenceWouldMend\\(RacesTest.java:\\d+")
        .containsPattern("wrote x, at .*writeIfShared\\(RacesTest.java:\\d+")
        .containsPattern("A fence on thread .*, after T3 at .*RacesTest.java.* wait for T2");
  }

  @Test
  void privatizingWithAFenceIsClean() throws IOException {
    shareAndLetTheOtherWrite();
    stm.privatize(tx -> shared.set(tx, 0));
    x.setPlain(1);
    onOther(() -> stm.atomic(this::writeIfShared));
    assertClean();
  }

  @Test
  void anAsynchronousFenceServesWhoeverWaitsForIt() throws IOException {
    shareAndLetTheOtherWrite();
    x.set(7);
    shared.set(0);
    CompletableFuture<Void> fence = stm.fenceAsync();
    fence.thenRunAsync(() -> x.setPlain(1), other).join();
    assertClean();
  }

  @Test
  void aRaceIsToldByTheNamesOfItsTransactions() throws IOException {
    stm.named("share").atomic(tx -> shared.set(tx, 1));
    onOther(() -> stm.named("update").atomic(this::writeIfShared));
    stm.named("detach").atomic(tx -> shared.set(tx, 0));
    x.setPlain(1);
    assertThat(race()).contains("after T3 \"detach\"", "wait for T2 \"update\"");
  }

  @Test
  void aFenceBeforeThePrivatizationIsNoHelp() throws IOException {
    shareAndLetTheOtherWrite();
    stm.fence();
    onOther(() -> stm.atomic(this::writeIfShared));
    shared.set(0);
    x.getPlain();
    assertThat(race()).contains("read x outside");
  }

  @Test
  void aDoomedTransactionRacesThoughItsReadIsReportedAfterThePlainWrite() throws IOException {
    assumeTrue(engine.equals("tl2"), "Only TL2 lets a writer overtake a reader");
    shared.set(1);
    CompletableFuture<Void> hasRead = new CompletableFuture<>();
    CompletableFuture<Void> goOn = new CompletableFuture<>();
    CompletableFuture<Void> reader = startOnOther(() -> stm.atomic(tx -> {
      if (shared.get(tx) == 1) {
        x.get(tx);
        hasRead.complete(null);
        goOn.join();
      }
    }));
    hasRead.join();
    shared.set(0);
    x.setPlain(1);
    goOn.complete(null);
    reader.join();
    assertThat(race()).contains("read x, at", "A fence on thread");
  }

  @Test
  void publicationNeedsNoFence() throws IOException {
    introduceThreads();
    x.setPlain(1);
    shared.set(1);
    onOther(() -> stm.atomic(this::writeIfShared));
    assertClean();
  }

  @Test
  void aReadBeforeThatOfTheFlagIsNotCoveredByPublication() throws IOException {
    introduceThreads();
    x.setPlain(1);
    shared.set(1);
    onOther(() -> stm.atomic(tx -> {
      x.get(tx);
      shared.get(tx);
    }));
    assertThat(race()).contains("No fence would mend this");
  }

  @Test
  void anEqualValueFromAnEarlierWriterPublishesNothing() throws IOException {
    introduceThreads();
    shared.set(1);
    x.setPlain(1);
    assertThatIllegalStateException()
        .isThrownBy(() -> stm.atomic(tx -> {
          shared.set(tx, 1);
          throw new IllegalStateException();
        }));
    onOther(() -> stm.atomic(this::writeIfShared));
    race();
  }

  @Test
  void aReadThatIsReportedAfterItsSourceWasOverwrittenStillLearnsFromIt() throws IOException {
    assumeTrue(engine.equals("tl2"), "Only TL2 lets a writer overtake a reader");
    introduceThreads();
    onOther(() -> {
      x.setPlain(1);
      shared.set(1);
    });
    stm.read(tx -> {
      long sum = shared.get(tx) + x.get(tx);
      onOther(() -> shared.set(2));
      return sum;
    });
    assertClean();
  }

  @Test
  void aReleasedWritePublishes() throws IOException {
    assumeTrue(engine.equals("sva"), "Only SVA releases early");
    introduceThreads();
    x.setPlain(1);
    CompletableFuture<Void> hasRead = new CompletableFuture<>();
    stm.accessing(Access.of(shared))
        .compute(tx -> {
          shared.set(tx, 1);
          tx.release(shared);
          CompletableFuture<Void> reader =
              startOnOther(() -> stm.accessing(Access.of(shared).and(x)).atomic(inner -> {
                writeIfShared(inner);
                inner.release(x);
                hasRead.complete(null);
              }));
          hasRead.join();
          return reader;
        })
        .join();
    assertThat(x.get()).isEqualTo(42);
    assertClean();
  }

  @Test
  void aTransactionThatBeginsAfterAFenceFollowsWhatCameBeforeIt() throws IOException {
    introduceThreads();
    x.setPlain(1);
    stm.fence();
    onOther(x::get);
    assertClean();
  }

  @Test
  void twoReadsDoNotRace() throws IOException {
    introduceThreads();
    x.getPlain();
    onOther(x::get);
    assertClean();
  }

  @Test
  void agreementByPlainAccessesOrdersNothing() throws IOException {
    introduceThreads();
    onOther(() -> {
      x.set(1);
      shared.setPlain(1);
    });
    shared.getPlain();
    x.getPlain();
    race();
  }

  @Test
  void setupBetweenConstructionAndStartAndReadingAfterAJoinAreClean() throws Exception {
    Thread worker = new Thread(() -> x.set(x.get() + shared.getPlain()));
    x.setPlain(1);
    shared.set(1);
    worker.start();
    worker.join();
    assertThat(x.getPlain()).isEqualTo(2);
    assertClean();
  }

  @Test
  void aStartIsCleanWhileTheStarterIsInItsNextTransaction() throws Exception {
    x.set(1);
    CompletableFuture<Void> inTransaction = new CompletableFuture<>();
    CompletableFuture<Void> worker = Threads.start(() -> {
      inTransaction.join();
      x.getPlain();
    });
    stm.atomic(tx -> {
      inTransaction.complete(null);
      worker.join();
    });
    assertClean();
  }

  @Test
  void aJoinOrdersThePlainWritesOfEachOfManyThreads() throws Exception {
    for (int i = 0; i < 100; i++) {
      Thread worker = new Thread(() -> x.setPlain(x.getPlain() + 1));
      worker.start();
      worker.join();
      x.set(x.get() + 1);
    }
    assertClean();
  }

  @Test
  void aThreadThatDiesOnlyAfterTheRaceDoesNotHideIt() throws Exception {
    shareAndLetTheOtherWrite();
    Thread worker = other.submit(Thread::currentThread).get();
    x.setPlain(1);
    other.shutdown();
    worker.join();
    race();
  }

  @Test
  void aThreadThatIsRenamedStaysItself() throws IOException {
    onOther(() -> {
      x.setPlain(1);
      Thread.currentThread().setName("renamed");
      recorder.forCurrentThread().fenceBegin();
      recorder.forCurrentThread().fenceEnd(true);
      x.set(2);
    });
    assertClean();
  }

  @Test
  void oneCallDeclaresEachHandOverThroughAnExecutor() throws IOException {
    introduceThreads();
    x.setPlain(1);
    recorder.synchronize();
    onOther(() -> x.set(2));
    recorder.synchronize();
    x.getPlain();
    assertClean();
  }

  @Test
  void aPlainWriteInsideABlockIsPublishedByThatBlock() throws IOException {
    introduceThreads();
    stm.atomic(tx -> {
      x.setPlain(1);
      shared.set(tx, 1);
    });
    onOther(() -> stm.atomic(this::writeIfShared));
    assertClean();
    assertStored(STRONG_OPACITY, HOLDS);
    assertStored(OPACITY, HOLDS);
  }

  @Test
  void aPlainReadInsideABlockComesAfterWhatThatBlockHasRead() throws IOException {
    introduceThreads();
    onOther(() -> x.set(1));
    onOther(() -> shared.set(1));
    stm.atomic(tx -> {
      shared.get(tx);
      x.getPlain();
    });
    x.set(2);
    assertClean();
    assertStored(STRONG_OPACITY, HOLDS);
  }

  @Test
  void aPlainAccessInsideABlockCanStillRace() throws IOException {
    introduceThreads();
    onOther(() -> x.set(1));
    stm.atomic(tx -> x.setPlain(2));
    race();
    assertStored(RACE_FREEDOM, VIOLATED);
  }

  @Test
  void contendedRoundsOfPrivatizingAndPublishingAreClean() throws IOException {
    Access both = Access.of(shared).and(x);
    Threads.inParallel(3, worker -> {
      for (int round = 0; round < 1000; round++) {
        if (worker == 0) {
          stm.privatize(tx -> shared.set(tx, 0));
          x.setPlain(round);
          shared.set(1);
        } else {
          stm.accessing(both).atomic(this::writeIfShared);
        }
      }
    });
    assertClean();
  }

  private void writeIfShared(Txn tx) {
    if (shared.get(tx) == 1) {
      x.set(tx, 42);
    }
  }

  private void shareAndLetTheOtherWrite() {
    shared.set(1);
    onOther(() -> stm.atomic(this::writeIfShared));
  }

  /** What comes before a thread's first event is taken to come before its start. */
  private void introduceThreads() {
    shared.get();
    onOther(shared::get);
  }

  private CompletableFuture<Void> startOnOther(Runnable action) {
    return CompletableFuture.runAsync(action, other);
  }

  private void onOther(Runnable action) {
    startOnOther(action).join();
  }

  private String race() throws IOException {
    Verdict verdict = recorder.finish().raceVerdict().orElseThrow();
    assertThat(verdict.outcome()).isEqualTo(VIOLATED);
    assertThat(verdict.condition()).isEqualTo(RACE_FREEDOM);
    assertThat(verdict.anomaly()).contains("data race");
    return verdict.explanation();
  }

  /** The history has to agree, by its sync events where the paper's order is not enough. */
  private void assertClean() throws IOException {
    Report report = recorder.finish();
    Verdict live = report.raceVerdict().orElseThrow();
    assertThat(live.outcome()).as(live.explanation()).isEqualTo(HOLDS);
    Verdict stored = Checker.create().check(report.history().orElseThrow(), RACE_FREEDOM);
    assertThat(stored.outcome()).as(stored.explanation()).isEqualTo(HOLDS);
    assertStored(RACE_FREEDOM, HOLDS);
  }

  private void assertStored(Condition condition, Verdict.Outcome outcome) throws IOException {
    Verdict verdict = Checker.create().check(History.read(file), condition);
    assertThat(verdict.outcome()).as(verdict.explanation()).isEqualTo(outcome);
  }
}
