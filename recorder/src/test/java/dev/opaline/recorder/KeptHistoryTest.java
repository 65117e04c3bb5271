package dev.opaline.recorder;

import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static dev.opaline.checker.Verdict.Outcome.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.opaline.Access;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.sva.Sva;
import dev.opaline.tl2.Tl2;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeptHistoryTest {
  private Path file;
  private Recorder recorder;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    file = folder.resolve("run.jsonl");
    recorder = Recorder.builder().keepHistory(true).file(file).start();
  }

  @AfterEach
  void stop() throws IOException {
    recorder.close();
  }

  @Test
  void aRunInWhichNothingHappensHasNoHistory() throws IOException {
    assertThat(recorder.finish().history()).isEmpty();
  }

  @Test
  void undoneWritesAndTheReadsOfThemAreLeftOut() throws IOException {
    Stm stm = Tl2.builder().observer(recorder).build();
    LongRef x = stm.longRef(0);
    stm.atomic(tx -> {
      x.set(tx, 1);
      assertThatIllegalStateException()
          .isThrownBy(() -> stm.atomic(inner -> {
            x.set(inner, 2);
            throw new IllegalStateException("saw " + x.get(inner));
          }));
      x.get(tx);
    });
    x.get();
    assertHolds(history(), Condition.OPACITY);
  }

  @Test
  void aContendedRunWithRepeatedValuesIsOpaque() throws IOException {
    Stm stm = Tl2.builder().observer(recorder).build();
    LongRef x = stm.longRef(0);
    Threads.inParallel(3, worker -> {
      for (int i = 0; i < 500; i++) {
        stm.atomic(tx -> x.set(tx, 1 - x.get(tx)));
      }
    });
    History history = history();
    assertHolds(history, Condition.OPACITY);
    assertThat(Checker.create().conditionsFor(history)).contains(Condition.OPACITY, Condition.VWC);
  }

  @Test
  void aContendedRunWithEarlyReleaseIsLastUseOpaque() throws IOException {
    Stm stm = Sva.builder().observer(recorder).build();
    LongRef x = stm.longRef(0);
    LongRef y = stm.longRef(0);
    Threads.inParallel(3, worker -> {
      for (int i = 0; i < 500; i++) {
        stm.accessing(Access.of(x, 2).and(y)).atomic(tx -> {
          x.set(tx, 1 - x.get(tx));
          Thread.yield();
          y.set(tx, worker);
        });
      }
    });
    assertHolds(history(), Condition.LAST_USE_OPACITY);
  }

  @Test
  void syncsDoNotHideAMissingFence() throws IOException {
    Stm stm = Tl2.builder().observer(recorder).build();
    LongRef x = stm.longRef(0);
    LongRef flag = stm.longRef(0);
    CompletableFuture<Void> written = new CompletableFuture<>();
    CompletableFuture<Void> over = new CompletableFuture<>();
    x.setPlain(1);
    CompletableFuture<Void> writer = Threads.start(() -> {
      x.set(2);
      written.complete(null);
      over.join();
    });
    written.join();
    flag.set(1);
    x.setPlain(3);
    over.complete(null);
    writer.join();
    assertThat(Checker.create().check(history(), Condition.RACE_FREEDOM).outcome())
        .isEqualTo(VIOLATED);
    assertThat(Files.readAllLines(file))
        .filteredOn(line -> line.contains("sync"))
        .singleElement()
        .asString()
        .matches("\\{\"event\":\"sync\",\"thread\":\"Thread-\\d+#\\d+\"}");
  }

  private History history() throws IOException {
    return recorder.finish().history().orElseThrow();
  }

  private static void assertHolds(History history, Condition condition) {
    Verdict verdict = Checker.create().check(history, condition);
    assertThat(verdict.outcome()).as(verdict.explanation()).isEqualTo(HOLDS);
  }
}
