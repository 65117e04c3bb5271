package dev.opaline.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.TracedHistory;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A condition that cannot be judged says why, and gives no verdict. */
class ObstaclesTest {
  private final Checker checker = Checker.create();

  @ParameterizedTest
  @EnumSource(names = {"VWC", "RACE_FREEDOM", "STRONG_OPACITY"})
  void readsFromNeedsUniqueWrites(Condition condition) {
    History history = History.parse("B1 W1(x,1) C1 OK1 B2 W2(x,1) C2 OK2 B3 R3(x,1)");

    assertThat(checker.conditionsFor(history)).doesNotContain(condition);
    assertThatThrownBy(() -> checker.check(history, condition))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("needs unique writes or versions", "T3 read 1 from x");
  }

  @Test
  void versionsSettleRepeatedValues() {
    assertThat(checker.check(twoWritersAndAReaderAt(1), Condition.VWC).outcome())
        .isEqualTo(Outcome.HOLDS);
  }

  @Test
  void versionsThatExplainNothingAreAnObstacleAndNotAViolation() {
    assertThat(checker.obstacle(twoWritersAndAReaderAt(0), Condition.VWC)).isPresent();
  }

  @ParameterizedTest
  @EnumSource(names = {"LAST_USE_OPACITY", "TMS2", "VWC", "RACE_FREEDOM", "STRONG_OPACITY"})
  void someConditionsTakeNoObjects(Condition condition) {
    History history =
        History.builder().object("c", Specification.counter()).begin(1, "p").build();

    assertThat(checker.obstacle(history, condition))
        .contains(condition + " is defined for registers only.");
  }

  @Test
  void aHistoryOfOutcomesHasOnlyTheConditionsOnCommittedTransactions() {
    TraceBuilder trace = new TraceBuilder();
    trace.begin("T1", "p");

    assertThat(checker.conditionsFor(new TracedHistory(trace.build(Trace.Detail.OUTCOMES))))
        .containsExactly(
            Condition.SERIALIZABILITY,
            Condition.SESSION_SERIALIZABILITY,
            Condition.STRICT_SERIALIZABILITY,
            Condition.SNAPSHOT_ISOLATION);
    assertThat(checker.conditionsFor(new TracedHistory(trace.build(Trace.Detail.SESSIONS))))
        .containsExactly(
            Condition.SERIALIZABILITY,
            Condition.SESSION_SERIALIZABILITY,
            Condition.SNAPSHOT_ISOLATION);
  }

  @Test
  void aMixedHistoryIsMeantForTheLastTwoConditions() {
    assertThat(checker.conditionsFor(History.parse("w@p(x,1) B1 R1(x,1)")))
        .containsExactly(Condition.RACE_FREEDOM, Condition.STRONG_OPACITY);
  }

  private static History twoWritersAndAReaderAt(long snapshot) {
    TraceBuilder trace = new TraceBuilder();
    Variable x = trace.register("x", 0, Long::toString);
    Txn reader = trace.begin("T0", "q");
    trace.claimSnapshot(reader, snapshot);
    for (int version = 1; version <= 2; version++) {
      Txn writer = trace.begin("T" + version, "p");
      trace.write(writer, x, 1);
      trace.requestCommit(writer);
      trace.claimVersion(writer, version);
      trace.commit(writer);
    }
    trace.read(reader, x, 1);
    return new TracedHistory(trace.build(Trace.Detail.FULL));
  }
}
