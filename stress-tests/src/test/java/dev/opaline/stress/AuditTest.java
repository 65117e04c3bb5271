package dev.opaline.stress;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.SpinLoopStyle;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.vm.CompileMode;

class AuditTest {
  @Test
  void acceptableOutcomesPass() {
    assertThat(Audit.problems(1, List.of(sampled("DelayedCommit", "true, 1")))).isEmpty();
  }

  @Test
  void aForbiddenOutcomeFailsWithItsDescription() {
    assertThat(Audit.problems(1, List.of(sampled("DelayedCommit", "true, 42"))))
        .singleElement()
        .asString()
        .contains("[true, 42]", "late write-back");
  }

  @Test
  void theSameOutcomeIsOnlyInterestingWithoutTheFence() {
    TestResult result = sampled("UnfencedDelayedCommit", "true, 42");

    assertThat(Audit.problems(1, List.of(result))).isEmpty();
    assertThat(Audit.interestingSamples(result)).isEqualTo(300);
  }

  @Test
  void anOutcomeThatNobodyForesawFails() {
    assertThat(Audit.problems(1, List.of(sampled("TornRead", "neither")))).hasSize(1);
  }

  @ParameterizedTest
  @EnumSource(names = "NORMAL", mode = EnumSource.Mode.EXCLUDE)
  void aForkThatDoesNotEndNormallyFails(Status status) {
    TestResult result = result("WriteSkew", status);
    result.addState("1, 0", 300);

    assertThat(Audit.problems(1, List.of(result)))
        .singleElement()
        .asString()
        .contains(status.name());
  }

  @Test
  void aForkWithNoSamplesFails() {
    assertThat(Audit.problems(1, List.of(result("WriteSkew", Status.NORMAL))))
        .containsExactly("took only 0 samples");
  }

  @Test
  void aTestThatCouldNotBePlannedFails() {
    assertThat(Audit.problems(0, List.of())).singleElement().asString().startsWith("skipped");
  }

  @Test
  void aForkThatNeverReportedFails() {
    assertThat(Audit.problems(2, List.of(sampled("WriteSkew", "1, 0"))))
        .containsExactly("skipped: 1 of 2 forks reported");
  }

  private static TestResult sampled(String scenario, String outcome) {
    TestResult result = result(scenario, Status.NORMAL);
    result.addState(outcome, 300);
    return result;
  }

  private static TestResult result(String scenario, Status status) {
    TestResult result = new TestResult(status);
    result.setConfig(new TestConfig(
        new Options(new String[0]) {
          @Override
          public SpinLoopStyle getSpinStyle() {
            return SpinLoopStyle.HARD;
          }

          @Override
          public int getMaxFootprintMb() {
            return 1;
          }
        },
        TestList.getInfo("dev.opaline.stress.scenario." + scenario),
        0,
        List.of(),
        CompileMode.UNIFIED,
        null));
    return result;
  }
}
