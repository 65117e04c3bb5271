package dev.opaline.benchmarks.skew;

import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static dev.opaline.checker.Verdict.Outcome.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.recorder.ForeignRecorder;
import dev.opaline.recorder.Recorder;
import dev.opaline.recorder.Report;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WriteSkewTest {
  private static final int ROUNDS = 3;

  @Test
  void scalaStmIsOpaque() throws IOException {
    assertThat(check(new ScalaStmSubject(), Condition.OPACITY).outcome()).isEqualTo(HOLDS);
  }

  @Test
  void clojureRefsGiveSnapshotIsolationAndSoAllowWriteSkew() throws IOException {
    History history = record(new ClojureSubject(false));

    assertThat(Checker.create().check(history, Condition.SNAPSHOT_ISOLATION).outcome())
        .isEqualTo(HOLDS);
    Verdict verdict = Checker.create().check(history, Condition.SERIALIZABILITY);
    assertThat(verdict.outcome()).isEqualTo(VIOLATED);
    assertThat(verdict.anomaly()).contains("write skew");
  }

  @Test
  void clojureRefsKeepSnapshotIsolationUnderConflictingWrites() throws Exception {
    try (ForeignRecorder recorder = Recorder.builder().keepHistory(true).startForeign()) {
      Subject stm = new Recorded(new ClojureSubject(false), recorder);
      AtomicLong lastValue = new AtomicLong();
      IntStream.range(0, 400)
          .parallel()
          .forEach(turn -> stm.atomic(registers -> {
            registers.get(0);
            Thread.yield();
            registers.get(1);
            registers.set(turn % 2, lastValue.incrementAndGet());
          }));
      History history = recorder.finish().history().orElseThrow();

      Verdict verdict = Checker.create().check(history, Condition.SNAPSHOT_ISOLATION);
      assertThat(verdict.outcome()).as(verdict.explanation()).isEqualTo(HOLDS);
      assertThat(verdict.transactions()).hasSize(400);
    }
  }

  @Test
  void ensurePreventsIt() throws IOException {
    assertThat(check(new ClojureSubject(true), Condition.OPACITY).outcome()).isEqualTo(HOLDS);
  }

  private static Verdict check(Subject stm, Condition condition) throws IOException {
    return Checker.create().check(record(stm), condition);
  }

  private static History record(Subject stm) throws IOException {
    Report report = WriteSkew.run(stm, ROUNDS);
    assertThat(report.commits()).isEqualTo(2 * ROUNDS);
    return report.history().orElseThrow();
  }
}
