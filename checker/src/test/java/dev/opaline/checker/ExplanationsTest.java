package dev.opaline.checker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.TracedHistory;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A violation has its usual name, and sentences that show it. */
class ExplanationsTest {
  private static Verdict check(String history, Condition condition) {
    return Checker.create().check(History.parse(history), condition);
  }

  private static void assertExplained(
      String history, Condition condition, String anomaly, String... sentences) {
    Verdict verdict = check(history, condition);
    assertThat(verdict.outcome()).isEqualTo(Outcome.VIOLATED);
    assertThat(verdict.anomaly()).contains(anomaly);
    assertThat(verdict.explanation().lines().skip(1)).containsSequence(sentences);
  }

  @ParameterizedTest
  @EnumSource(names = "RACE_FREEDOM", mode = EnumSource.Mode.EXCLUDE)
  void aValueThatNobodyWroteIsGarbage(Condition condition) {
    assertExplained(
        "B1 W1(x,1) C1 OK1 B2 R2(x,2) C2 OK2",
        condition,
        "garbage read",
        "T2 read 2 from x. No transaction wrote that.");
  }

  @Test
  void aStaleReadBreaksOnlyStrictSerializability() {
    String history = "B1 W1(x,1) C1 OK1 B2 R2(x,0) C2 OK2";

    assertExplained(
        history,
        Condition.STRICT_SERIALIZABILITY,
        "stale read",
        "T1 committed before T2 began.",
        "T2 read 0 from x, the initial value, and T1 wrote 1 to x. So T2 must come before T1.",
        "No order has T1 before T2 before T1.");
    assertThat(check(history, Condition.SERIALIZABILITY).transactions())
        .containsExactly("T2", "T1");
  }

  @Test
  void aStaleReadWithinAThreadBreaksSessionSerializability() {
    assertExplained(
        "B1@p W1(x,1) C1 OK1 B2@p R2(x,0) C2 OK2",
        Condition.SESSION_SERIALIZABILITY,
        "stale read",
        "T1 came before T2 on the same thread.");
  }

  @Test
  void aReadOfALaterWriteIsCaught() {
    assertExplained(
        "B1 R1(x,1) C1 OK1 B2 W2(x,1) C2 OK2",
        Condition.STRICT_SERIALIZABILITY,
        "read of a later write",
        "T1 read 1 from x. T2 wrote 1 to x, but only afterwards.");
    assertExplained(
        "B1 B2 R1(x,1) W2(x,1) C2 OK2 C1 OK1",
        Condition.OPACITY,
        "read of a later write",
        "T1 read 1 from x. T2 wrote 1 to x, but only afterwards.");
    assertExplained(
        "B1 R1(x,1) W1(x,1) C1 OK1",
        Condition.SERIALIZABILITY,
        "read of a later write",
        "T1 read 1 from x. T1 wrote 1 to x, but only afterwards.");
  }

  @Test
  void aReadOfItsOwnThreadsLaterWriteIsNamedUnderStrongOpacity() {
    assertExplained(
        "B1@p R1(x,1) A1 B2@p W2(x,1) C2 OK2",
        Condition.STRONG_OPACITY,
        "read of a later write",
        "T1 came before T2 on the same thread.");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      B1 W1(x,1) R1(x,0)                    | own write missed        | T1 wrote 1 to x, and then read 0 from x.
      B1 R1(x,0) B2 W2(x,1) C2 R1(x,1)      | non-repeatable read     | T1 read 0 from x, and then read 1 from x. In between, T2 wrote 1 to x.
      B1 W1(x,1) A1 B2 R2(x,1)              | aborted read (G1a)      | T2 read 1 from x. T1 wrote 1 to x, but it aborted.
      B1 W1(x,1) W1(x,2) C1 OK1 B2 R2(x,1)  | intermediate read (G1b) | T2 read 1 from x. T1 wrote 1 to x, but then replaced that value itself.
      B1 B2 W1(x,1) R2(x,1) C1 OK1 C2 OK2   | dirty read              | T2 read 1 from x. T1 wrote 1 to x, but it had not asked to commit.
      """)
  void aReadThatNoOrderAllowsTakesOneSentence(String history, String anomaly, String sentence) {
    assertExplained(history, Condition.OPACITY, anomaly, sentence);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      R1(x,0) R2(x,0) W1(x,1) W2(x,2)                 | lost update                     | T2 read 0 from x, the initial value, and T1 wrote 1 to x. So T2 must come before T1.
      R1(x,0) R2(y,0) W1(y,1) W2(x,2)                 | write skew                      | T1 read 0 from x, the initial value, and T2 wrote 2 to x. So T1 must come before T2.
      R1(x,0) W2(x,1) W2(y,1) R1(y,1)                 | read skew (G-single)            | T2 wrote 1 to y, and T1 read 1 from y.
      W1(x,1) W2(y,1) R1(y,1) R2(x,1)                 | circular information flow (G1c) | T1 wrote 1 to x, and T2 read 1 from x.
      R1(x,0) W2(x,1) R3(x,1) R3(y,0) W1(y,1)         | anti-dependency cycle (G2-item) | No order has T1 before T2 before T3 before T1.
      W3(x,3) R1(x,3) R2(x,3) W1(x,1) W2(x,2)         | lost update                     | T1 read 3 from x, the value from T3. After T3, T2 wrote 2 to x. So T1 must come before T2.
      """)
  void aCycleHasItsUsualName(String operations, String anomaly, String sentence) {
    assertExplained(
        "B1 B2 B3 " + operations + " C1 C2 C3 OK1 OK2 OK3",
        Condition.SERIALIZABILITY,
        anomaly,
        sentence);
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      R1(x,0) R2(x,0) W1(x,1) W2(x,2) | lost update
      R1(y,0) R2(x,0) W1(x,1) W2(y,2) | write skew
      R2(x,0) W1(x,1) W2(y,2)         | read overwritten before commit
      """)
  void tms2SaysThatReadsMustHoldAtCommit(String operations, String anomaly) {
    assertExplained(
        "B1 B2 " + operations + " C1 OK1 C2 OK2",
        Condition.TMS2,
        anomaly,
        "Under TMS2 a writer takes effect while it commits, and all its reads must still hold then.",
        "T1 committed before T2 asked to commit.");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      R1(x,0) R2(x,0) W1(x,1) W2(x,2)                                 | lost update
      R1(x,0) R1(a,0) R2(x,0) R2(b,0) W1(x,1) W2(x,2)                 | lost update
      W3(x,3) R1(x,3) R1(a,0) R2(x,3) R2(b,0) W1(x,1) W2(x,2)         | lost update
      W1(x,1) W2(y,1) R3(x,1) R3(y,0) R4(y,1) R4(x,0)                 | long fork
      R1(x,0) W1(x,1) R2(a,0) W2(y,1) R3(x,1) R3(y,0) R4(y,1) R4(x,0) | long fork
      R1(x,0) W2(x,1) W2(y,1) R1(y,1) W1(z,1)                         | read skew (G-single)
      W1(x,1) W2(y,1) R1(y,1) R2(x,1)                                 | circular information flow (G1c)
      """)
  void snapshotIsolationNamesWhatItForbids(String operations, String anomaly) {
    assertExplained(
        "B1 B2 B3 B4 " + operations + " C1 C2 C3 C4 OK1 OK2 OK3 OK4",
        Condition.SNAPSHOT_ISOLATION,
        anomaly,
        "Under snapshot isolation a transaction reads from one snapshot, and two that write the"
            + " same variable cannot overlap.");
  }

  @Test
  void snapshotIsolationAllowsWriteSkewUnlessBothWriteOneVariable() {
    String skew = "B1 B2 R1(x,0) R2(y,0) W1(y,1) W2(x,2) %s C1 C2 OK1 OK2";

    assertThat(check(skew.formatted(""), Condition.SNAPSHOT_ISOLATION).explanation())
        .startsWith("A legal commit order is ");
    assertThat(check(skew.formatted("W1(z,1) W2(z,2)"), Condition.SNAPSHOT_ISOLATION)
            .explanation())
        .contains("both write z");
  }

  @Test
  void tms2CallsAReadOfAnEarlyReleaseDirty() {
    assertThat(
            check("B1 B2 W1(x,1) E1(x) R2(x,1) C1 OK1 C2 OK2", Condition.TMS2).anomaly())
        .contains("dirty read");
  }

  @Test
  void plainAccessesAreToldApart() {
    assertExplained(
        "B1@p W1(x,1) W1(y,2) C1 r@q(x,1) r@q(y,0) OK1",
        Condition.OPACITY,
        "stale read",
        "T1 wrote 1 to x, and q made a plain read of 1 from x.",
        "q made a plain read of 1 from x before q made a plain read of 0 from y.");
  }

  @ParameterizedTest
  @EnumSource(names = {"TMS1", "WRC"})
  void aPastThatAReadForcesShowsItsCycle(Condition condition) {
    assertExplained(
        "B1 R1(x,0) B2 W2(x,1) C2 OK2 B3 W3(y,1) C3 OK3 R1(y,1)",
        condition,
        "inconsistent snapshot",
        "T2 committed before T3 began.");
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      B1 W1(x,1) A1 B2 R2(x,1)                       | T1 aborted
      B1 W1(x,1) W1(x,2) C1 OK1 B2 R2(x,1)           | T1 wrote 2 to x
      B1 R1(x,0) B2 W2(x,1) C2 R1(x,1)               | T2 wrote 1 to x
      B1 W1(x,1) C1 OK1 B2 W2(x,2) C2 OK2 B3 R3(x,1) | T1 wrote 1 to x
      """)
  void whatASentenceRestsOnIsMarked(String history, String event) {
    Finding finding = (Finding) check(history, Condition.OPACITY);
    assertThat(finding.evidence().events()).map(Event::clause).contains(event);
  }

  @Test
  void aTornViewIsNoStaleReadThoughRealTimeIsOnItsCycle() {
    assertExplained(
        "B1 R1(x,0) B2 W2(x,1) C2 OK2 B3 W3(y,1) C3 OK3 R1(y,1) A1",
        Condition.OPACITY,
        "inconsistent snapshot",
        "T2 committed before T3 began.");
  }

  @Test
  void bystandersAndLaterWritersOfTheSameValueAreLeftOut() {
    Verdict verdict = check(
        "B1 W1(x,1) C1 OK1 B2 W2(x,2) C2 OK2 B3 R3(y,0) C3 OK3 B4 R4(x,1) C4 OK4 B5 W5(x,1) C5 OK5",
        Condition.OPACITY);

    assertThat(verdict.anomaly()).contains("stale read");
    assertThat(verdict.transactions()).containsExactly("T1", "T2", "T4");
  }

  @Test
  void aRaceThatAFenceWouldMendSaysWhere() {
    String before = "B2@q R2(p,0) W2(x,42) C2 OK2 B1@p W1(p,1) C1 OK1 ";

    assertExplained(
        before + "w@p(x,1)",
        Condition.RACE_FREEDOM,
        "data race",
        "p made a plain write of 1 to x, and T2 wrote 42 to x. Neither happens before the other.",
        "A fence on thread p, after T1 and before the plain access, would wait for T2.");
    assertThat(check(before + "FB@p FE@p w@p(x,1)", Condition.RACE_FREEDOM).outcome())
        .isEqualTo(Outcome.HOLDS);
  }

  @Test
  void aRaceWithNoPrivatizationGetsNoFence() {
    assertThat(check("w@p(x,1) B1@q R1(x,1) C1 OK1", Condition.RACE_FREEDOM).explanation())
        .contains("No fence would mend this");
  }

  @ParameterizedTest
  @EnumSource
  void aFailureInExplainingDoesNotLoseTheVerdict(Condition condition) {
    TraceBuilder trace = new TraceBuilder();
    Variable x = trace.register("x", 0, value -> {
      throw new IllegalStateException("unprintable");
    });
    trace.plainWrite("p", x, 1);
    Txn reader = trace.begin("T1", "q");
    trace.read(reader, x, 2);
    trace.requestCommit(reader);
    trace.commit(reader);

    Verdict verdict =
        Checker.create().check(new TracedHistory(trace.build(Trace.Detail.FULL)), condition);

    assertThat(verdict.outcome()).isEqualTo(Outcome.VIOLATED);
    assertThat(verdict.explanation()).contains("could not be explained", "unprintable");
  }
}
