package dev.opaline.recorder;

import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.observer.ThreadObserver;
import dev.opaline.tl2.Tl2;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  private static final String END = "{\"event\":\"end\"}";

  private Path file;
  private Recorder recorder;
  private Stm stm;

  @BeforeEach
  void startRecorder(@TempDir Path folder) throws IOException {
    file = folder.resolve("run.jsonl");
    recorder = Recorder.builder().file(file).start();
    stm = Tl2.builder().observer(recorder).build();
  }

  @AfterEach
  void closeRecorder() throws IOException {
    recorder.close();
  }

  @Test
  void theFileHoldsEachEventInOrder() throws IOException {
    LongRef x = stm.longRef("x", 5);
    stm.privatize(tx -> x.set(tx, x.get(tx) + 1));
    x.setPlain(x.getPlain() + 1);
    stm.fenceAsync().join();
    recorder.finish();
    Thread thread = Thread.currentThread();
    assertThat(Files.readString(file).replace(thread.getName() + "#" + thread.getId(), "me"))
        .isEqualTo("""
            {"format":"opaline-history","version":1}
            {"event":"begin","txn":1,"thread":"me","snapshot":0}
            {"event":"declare","var":1,"name":"x","type":"integer","value":5}
            {"event":"read","txn":1,"var":1,"value":5}
            {"event":"write","txn":1,"var":1,"value":6}
            {"event":"try-commit","txn":1}
            {"event":"commit","txn":1,"version":1}
            {"event":"fence-begin","thread":"me"}
            {"event":"fence-end","thread":"me"}
            {"event":"plain-read","thread":"me","var":1,"value":6}
            {"event":"plain-write","thread":"me","var":1,"value":7}
            {"event":"fence-begin","thread":"me/fence1"}
            {"event":"fence-end","thread":"me/fence1"}
            {"event":"end"}
            """);
  }

  @Test
  void anAttemptThatLosesAConflictIsRecordedWithItsAccesses() throws IOException {
    LongRef x = stm.longRef(0);
    AtomicBoolean first = new AtomicBoolean(true);
    stm.atomic(tx -> {
      x.set(tx, x.get(tx) + 1);
      if (first.getAndSet(false)) {
        Threads.start(() -> x.set(10)).join();
      }
    });
    assertThat(recorder.finish().toString()).startsWith("2 commits, 1 aborts; opacity holds");
    assertThat(Files.readAllLines(file))
        .containsSubsequence(
            "{\"event\":\"write\",\"txn\":1,\"var\":1,\"value\":1}",
            "{\"event\":\"abort\",\"txn\":1}");
  }

  @Test
  void aSnapshotThatMovesIsFollowed() throws IOException {
    LongRef x = stm.longRef(0);
    LongRef y = stm.longRef(0);
    stm.atomic(tx -> {
      x.get(tx);
      Threads.start(() -> y.set(1)).join();
      x.set(tx, y.get(tx));
    });
    assertThat(recorder.finish().toString()).startsWith("2 commits, 0 aborts; opacity holds");
    assertThat(Files.readAllLines(file))
        .contains("{\"event\":\"extend\",\"txn\":1,\"snapshot\":1}");
  }

  @Test
  void aNameGoesWithItsOwnAttemptsIntoTheFileAndBackOut() throws IOException {
    LongRef x = stm.longRef(0);
    stm.named("say \"hi\"\n").atomic(tx -> {
      tx.afterAbort(() -> x.set(1));
      tx.check(x.get(tx) == 1);
    });
    x.get();
    recorder.finish();

    assertThat(linesSoFar())
        .startsWith("{\"format\":\"opaline-history\",\"version\":1}")
        .filteredOn(line -> line.contains("begin"))
        .map(line -> line.endsWith(",\"name\":\"say \\\"hi\\\"\\n\"}"))
        .containsExactly(true, false, true, false);
    assertThat(Checker.create().check(History.read(file), Condition.OPACITY).transactions())
        .containsExactly("T1 \"say \"hi\"\n\"", "T2", "T3 \"say \"hi\"\n\"", "T4");
  }

  @Test
  void aCancelledAsynchronousFenceIsGivenUpAtOnceAndOnlyOnce() throws IOException {
    stm.atomic(tx -> Threads.start(() -> stm.fenceAsync().cancel(true)).join());
    stm.fenceAsync().join();
    recorder.finish();

    assertThat(linesSoFar())
        .filteredOn(line -> line.contains("/fence1"))
        .map(line -> line.split("\"")[3])
        .containsExactly("fence-begin", "fence-cancel");
    assertThat(Checker.create().check(History.read(file), Condition.OPACITY).outcome())
        .isEqualTo(HOLDS);
  }

  @Test
  void equalObjectsAreToldApart() throws IOException {
    Ref<String> ref = stm.ref(new String("same"));
    ref.set(new String("same"));
    recorder.finish();
    assertThat(Files.readAllLines(file))
        .contains(
            "{\"event\":\"declare\",\"var\":1,\"type\":\"object\",\"value\":1}",
            "{\"event\":\"write\",\"txn\":1,\"var\":1,\"value\":2}");
  }

  @Test
  void collectedRefsAreForgottenAndLiveOnesAreNot() throws IOException {
    LongRef kept = stm.longRef(0);
    kept.set(1);
    Threads.until("the file tells of a collected ref", () -> {
      for (int i = 0; i < 200; i++) {
        stm.longRef(0).set(1);
      }
      System.gc();
      return linesSoFar().stream().anyMatch(line -> line.contains("forget"));
    });
    kept.get();
    assertThat(recorder.finish().verdict().orElseThrow().outcome()).isEqualTo(HOLDS);
    assertThat(linesSoFar()).doesNotContain("{\"event\":\"forget\",\"var\":1}");
  }

  @Test
  void aTransactionStillRunningAtTheFinishIsCheckedButNotCounted() throws IOException {
    Report report = stm.compute(tx -> recorder.finish());
    assertThat(report.checked()).isEqualTo(1);
    assertThat(report.commits() + report.aborts()).isZero();
  }

  @Test
  void theMemoryOutlivesTheRecording() throws IOException {
    LongRef x = stm.longRef(0);
    Report report = recorder.finish();
    for (int i = 1; i <= Channel.CAPACITY; i++) {
      x.set(i);
    }
    assertThat(x.get()).isEqualTo(Channel.CAPACITY);
    assertThat(report.commits()).isZero();
  }

  @Test
  void withCheckingOffThereAreCountsButNoVerdict() throws IOException {
    try (Recorder counter = Recorder.builder().check(false).start()) {
      Tl2.builder().observer(counter).build().longRef(0).set(1);
      Report report = counter.finish();
      assertThat(report.commits()).isEqualTo(1);
      assertThat(report.checked()).isZero();
      assertThat(report.verdict()).isEmpty();
    }
  }

  @Test
  void aSecondMemoryIsRefused() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Tl2.builder().observer(recorder).build())
        .withMessageContaining("one recorder for each Stm");
  }

  @Test
  void aSecondFinishIsRefused() throws IOException {
    recorder.finish();
    assertThatIllegalStateException().isThrownBy(recorder::finish);
  }

  @Test
  void aFileThatCannotBeCreatedFailsTheStart() {
    Path impossible = file.resolveSibling("no-such-folder").resolve("run.jsonl");
    assertThatIOException()
        .isThrownBy(() -> Recorder.builder().file(impossible).start())
        .withMessageContaining("no-such-folder");
  }

  @Test
  void aDiskThatFillsUpLetsTheRunGoOnAndKeepsTheVerdict() throws IOException {
    OutputStream smallDisk = new OutputStream() {
      private int free = 1000;

      @Override
      public void write(int b) throws IOException {
        if (--free < 0) {
          throw new IOException("No space left");
        }
      }
    };
    Recorder doomed = Recorder.builder().startWriting(smallDisk);
    LongRef x = Tl2.builder().observer(doomed).build().longRef(0);
    for (int i = 0; i < Channel.CAPACITY; i++) {
      x.set(i);
    }
    assertThatThrownBy(doomed::finish)
        .hasMessage("No space left")
        .isInstanceOfSatisfying(
            IncompleteFileException.class,
            failure -> assertThat(failure.report().toString())
                .startsWith(Channel.CAPACITY + " commits, 0 aborts; opacity holds"));
  }

  @Test
  void aFailureOnTheRecordersThreadHoldsNobodyUpAndLeavesTheFileWithoutAnEnd() {
    ThreadObserver observer = recorder.forCurrentThread();
    for (int i = 0; i < 2 * Channel.CAPACITY; i++) {
      observer.abort();
    }
    assertThatIllegalStateException()
        .isThrownBy(recorder::finish)
        .withMessageContaining("cut short");
    assertThat(linesSoFar()).isNotEmpty().doesNotContain(END);
  }

  @Test
  void aStackOverflowInsideTheRecorderNeitherHangsTheFinishNorGoesUnnoticed() throws IOException {
    ThreadObserver observer = recorder.forCurrentThread();
    observer.fenceBegin();
    reportAtEveryDepth(observer);
    try {
      recorder.finish();
      // Once the compiler has inlined the whole call, it overflows on entry or not at all.
      assertThat(linesSoFar()).hasSize(4).endsWith(END);
    } catch (IllegalStateException cutShort) {
      assertThat(cutShort).hasCauseInstanceOf(StackOverflowError.class);
      assertThat(linesSoFar()).doesNotContain(END);
    }
  }

  /** Overflows the stack, and tries again one frame higher until the call returns. */
  private static void reportAtEveryDepth(ThreadObserver observer) {
    try {
      reportAtEveryDepth(observer);
    } catch (StackOverflowError e) {
      observer.fenceEnd(true);
    }
  }

  private List<String> linesSoFar() {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
