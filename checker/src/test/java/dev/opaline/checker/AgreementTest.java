package dev.opaline.checker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Verdict.Outcome;
import dev.opaline.checker.event.Finding;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.TracedHistory;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.oracle.Flavour;
import dev.opaline.checker.oracle.Oracle;
import dev.opaline.checker.oracle.Sample;
import dev.opaline.checker.oracle.SloppyDatabase;
import dev.opaline.checker.oracle.Testimony;
import java.util.EnumSet;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** The checker gives the verdicts of the naive oracles, and true reasons for them. */
@StatisticsReport(onFailureOnly = true)
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class AgreementTest {
  private static final int LEAST_PERCENT = 8;
  private static final Checker CHECKER = Checker.create();

  @Property(seed = "1")
  void onUniqueWrites(@ForAll("unique") Sample sample) {
    agree(sample, EnumSet.range(Condition.SERIALIZABILITY, Condition.VWC));
  }

  @Property(seed = "2")
  void onRepeatedValues(@ForAll("repeated") Sample sample) {
    agree(sample, EnumSet.range(Condition.SERIALIZABILITY, Condition.TMS2));
  }

  @Property(seed = "3")
  void onPlainAccessesAndFences(@ForAll("mixed") Sample sample) {
    agree(sample, EnumSet.allOf(Condition.class));
  }

  @Property(seed = "4")
  void onEarlyReleases(@ForAll("releasing") Sample sample) {
    agree(sample, EnumSet.of(Condition.OPACITY, Condition.LAST_USE_OPACITY));
  }

  @Property(seed = "5")
  void onObjects(@ForAll("objects") Sample sample) {
    Set<Condition> conditions = EnumSet.range(Condition.SERIALIZABILITY, Condition.WRC);
    conditions.remove(Condition.LAST_USE_OPACITY);
    agree(sample, conditions);
  }

  @Property(seed = "7")
  void onSnapshotIsolation(@ForAll("registers") Sample sample) {
    agree(sample, EnumSet.of(Condition.SNAPSHOT_ISOLATION));
  }

  @Property(seed = "8")
  void onReadsFromOldSnapshots(@ForAll("forking") Sample sample) {
    agree(
        sample,
        EnumSet.of(
            Condition.SNAPSHOT_ISOLATION,
            Condition.SERIALIZABILITY,
            Condition.SESSION_SERIALIZABILITY));
    boolean onlyIsolated = Oracle.holds(Condition.SNAPSHOT_ISOLATION, sample.trace())
        && !Oracle.holds(Condition.SERIALIZABILITY, sample.trace());
    Statistics.label("isolated but not serializable")
        .collect(onlyIsolated)
        .coverage(coverage -> coverage.check(true).percentage(percent -> percent >= 2));
  }

  @Property(seed = "6")
  void strongerConditionsImplyWeakerOnesOnLongerHistories(@ForAll("longer") Sample sample) {
    Set<Condition> met = EnumSet.range(Condition.SERIALIZABILITY, Condition.TMS2);
    met.removeIf(condition ->
        CHECKER.check(new TracedHistory(sample.trace()), condition).outcome() != Outcome.HOLDS);

    implies(met, Condition.TMS2, Condition.OPACITY, Condition.WRC);
    implies(
        met,
        Condition.OPACITY,
        Condition.TMS1,
        Condition.FINAL_STATE_OPACITY,
        Condition.LAST_USE_OPACITY);
    implies(met, Condition.WRC, Condition.TMS1);
    implies(met, Condition.TMS1, Condition.STRICT_SERIALIZABILITY);
    implies(met, Condition.FINAL_STATE_OPACITY, Condition.STRICT_SERIALIZABILITY);
    implies(met, Condition.STRICT_SERIALIZABILITY, Condition.SESSION_SERIALIZABILITY);
    implies(met, Condition.SESSION_SERIALIZABILITY, Condition.SERIALIZABILITY);
  }

  @Example
  void trueVersionsDoNotExcuseAReadThatAPlainWriteTears() {
    TraceBuilder trace = new TraceBuilder();
    Variable x = trace.register("x", 0, Long::toString);
    Txn reader = trace.begin("T1", "q");
    trace.claimSnapshot(reader, 0);
    trace.read(reader, x, 0);
    trace.plainWrite("p", x, 2);
    trace.read(reader, x, 2);

    Verdict verdict = CHECKER.check(
        new TracedHistory(trace.build(Trace.Detail.FULL)), Condition.LAST_USE_OPACITY);

    assertThat(verdict.outcome()).isEqualTo(Outcome.VIOLATED);
  }

  /** Random histories seldom tell these two apart. T1 has aborted before T2 asks to commit. */
  @Example
  void onlyTms1AllowsAPastThatWasNeverPendingAtOnce() {
    Trace trace =
        TracedHistory.traceOf(History.parse("B1 B2 B3 W1(x,1) W2(y,1) C1 A1 C2 R3(x,1) R3(y,1)"));

    assertThat(Oracle.holds(Condition.TMS1, trace)).isTrue();
    assertThat(Oracle.holds(Condition.WRC, trace)).isFalse();
    assertThat(CHECKER.check(new TracedHistory(trace), Condition.TMS1).outcome())
        .isEqualTo(Outcome.HOLDS);
    assertThat(CHECKER.check(new TracedHistory(trace), Condition.WRC).outcome())
        .isEqualTo(Outcome.VIOLATED);
  }

  @Provide
  Arbitrary<Sample> unique() {
    return Sample.upTo(6, Flavour.UNIQUE_WRITES);
  }

  @Provide
  Arbitrary<Sample> repeated() {
    return Sample.upTo(6, Flavour.REPEATED_VALUES);
  }

  @Provide
  Arbitrary<Sample> mixed() {
    return Sample.upTo(7, Flavour.MIXED);
  }

  @Provide
  Arbitrary<Sample> releasing() {
    return Sample.upTo(6, Flavour.RELEASES, Flavour.REPEATED_RELEASES);
  }

  @Provide
  Arbitrary<Sample> objects() {
    return Sample.upTo(6, Flavour.OBJECTS);
  }

  @Provide
  Arbitrary<Sample> registers() {
    return Sample.upTo(6, Flavour.UNIQUE_WRITES, Flavour.REPEATED_VALUES);
  }

  @Provide
  Arbitrary<Sample> forking() {
    return Arbitraries.randomValue(random -> SloppyDatabase.sample(random, 6));
  }

  @Provide
  Arbitrary<Sample> longer() {
    return Sample.upTo(9, Flavour.UNIQUE_WRITES, Flavour.REPEATED_VALUES, Flavour.MIXED);
  }

  private static void agree(Sample sample, Set<Condition> conditions) {
    for (Condition condition : conditions) {
      Finding finding = (Finding) CHECKER.check(new TracedHistory(sample.trace()), condition);
      boolean holds = Oracle.holds(condition, sample.trace());
      try {
        assertThat(finding.outcome()).isEqualTo(holds ? Outcome.HOLDS : Outcome.VIOLATED);
        Testimony.verify(sample.trace(), finding);
      } catch (AssertionError wrong) {
        throw new AssertionError(sample + "\n" + finding, wrong);
      }
      cover(condition, holds);
    }
  }

  private static void implies(Set<Condition> met, Condition stronger, Condition... weaker) {
    cover(stronger, met.contains(stronger));
    if (met.contains(stronger)) {
      assertThat(met).as("what " + stronger + " implies").contains(weaker);
    }
  }

  private static void cover(Condition condition, boolean holds) {
    Statistics.label(condition.toString()).collect(holds).coverage(coverage -> {
      coverage.check(true).percentage(percent -> percent >= LEAST_PERCENT);
      coverage.check(false).percentage(percent -> percent >= LEAST_PERCENT);
    });
  }
}
