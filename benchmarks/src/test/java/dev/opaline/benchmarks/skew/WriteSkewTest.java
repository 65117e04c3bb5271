package dev.opaline.benchmarks.skew;

import static dev.opaline.checker.Verdict.Outcome.HOLDS;
import static dev.opaline.checker.Verdict.Outcome.VIOLATED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.Verdict;
import dev.opaline.recorder.Report;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class WriteSkewTest {
  private static final int ROUNDS = 3;

  @Test
  void scalaStmIsOpaque() throws IOException {
    assertThat(check(new ScalaStmSubject(), Condition.OPACITY).outcome()).isEqualTo(HOLDS);
  }

  @Test
  void clojureRefsAllowWriteSkew() throws IOException {
    Verdict verdict = check(new ClojureSubject(false), Condition.SERIALIZABILITY);
    assertThat(verdict.outcome()).isEqualTo(VIOLATED);
    assertThat(verdict.anomaly()).contains("write skew");
  }

  @Test
  void ensurePreventsIt() throws IOException {
    assertThat(check(new ClojureSubject(true), Condition.OPACITY).outcome()).isEqualTo(HOLDS);
  }

  private static Verdict check(Subject stm, Condition condition) throws IOException {
    Report report = WriteSkew.run(stm, ROUNDS);
    assertThat(report.commits()).isEqualTo(2 * ROUNDS);
    return Checker.create().check(report.history().orElseThrow(), condition);
  }
}
