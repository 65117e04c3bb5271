package dev.opaline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.LongRef;
import dev.opaline.Statistics;
import dev.opaline.Stm;
import dev.opaline.checker.Condition;
import dev.opaline.checker.Verdict;
import dev.opaline.checker.event.Finding;
import dev.opaline.tl2.Tl2;
import dev.opaline.workloads.Effort;
import dev.opaline.workloads.Result;
import dev.opaline.workloads.bank.Bank;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real engines never go wrong, so these runs are made up. */
class RunTest {
  @ParameterizedTest
  @CsvSource({"HOLDS, 0", ", 0", "VIOLATED, 1", "UNDECIDED, 3"})
  void theVerdictGivesTheStatusUnlessTheResultIsWrong(
      Verdict.@Nullable Outcome outcome, int status) {
    assertThat(run(outcome).status().code()).isEqualTo(status);
    assertThat(run(outcome, "money was lost").status().code()).isOne();
  }

  @Test
  void theEvidenceIsShownInBothForms() {
    Run<?> run = run(Verdict.Outcome.VIOLATED, "money was lost");
    assertThat(String.join("\n", run.toText()))
        .contains("opacity violated", "T2 read", "money was lost")
        .doesNotContain("conserved");
    assertThat(run.toJson()).hasLineCount(1).contains("\"faults\":[\"money was lost\"]");
    assertThat(Invocation.fields(run.toJson()))
        .containsEntry("verdict", "violated")
        .containsEntry("verified", "false")
        .containsEntry("explanation", "T2 read\n\"x\"");
  }

  @Test
  void theWorstHotSpotsAreShownInBothForms() throws Exception {
    Stm stm = Tl2.create();
    for (int conflicts = 1; conflicts <= 4; conflicts++) {
      loseOver(stm, stm.longRef("ref" + conflicts, 0), conflicts);
    }
    Run<?> run = run(stm.statistics(), Verdict.Outcome.HOLDS);

    assertThat(run.toText())
        .filteredOn(line -> line.startsWith("  hot spot"))
        .hasSize(3)
        .first()
        .asString()
        .startsWith("  hot spot  ref4: 4 conflicts; slow lost to ");
    assertThat(run.toJson())
        .contains("\"hotSpots\":[{\"ref\":\"ref4\",\"conflicts\":4,\"description\":\"ref4: ")
        .doesNotContain("ref1");
  }

  private static void loseOver(Stm stm, LongRef ref, int times) throws InterruptedException {
    stm.named("slow").atomic(tx -> {
      if (ref.getAndSet(tx, -1) < times) {
        Thread rival = new Thread(() -> ref.add(1));
        rival.start();
        rival.join();
      }
    });
  }

  private static Run<?> run(Verdict.@Nullable Outcome outcome, String... faults) {
    return run(Tl2.create().statistics(), outcome, faults);
  }

  private static Run<?> run(
      Statistics statistics, Verdict.@Nullable Outcome outcome, String... faults) {
    Duration time = Duration.ofSeconds(1);
    return new Run<>(
        new Trial(Engine.TL2, 2, outcome != null, null),
        new Scenario.OfBank(new Bank(time)),
        new Result<>(new Bank.Audits(1, 0), new Effort(5, 1, time), List.of(faults)),
        statistics,
        6,
        Optional.ofNullable(outcome)
            .map(answer -> new Finding(Condition.OPACITY, answer, "T2 read\n\"x\"")),
        time,
        Optional.empty());
  }
}
