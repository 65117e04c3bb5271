package dev.opaline.workloads.mistakes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.opaline.explorer.Explorer;
import dev.opaline.explorer.Scenario;
import dev.opaline.explorer.ScheduleFailure;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class MistakeTest {
  private static final Explorer EXPLORER = Explorer.create().withoutPages();

  @ParameterizedTest
  @EnumSource
  void isFoundWithinAFewSchedulesAndReplays(Mistake mistake) {
    Scenario scenario = run -> mistake.run(run.stm(), false, run::inParallel);

    ScheduleFailure found =
        assertThrows(ScheduleFailure.class, () -> EXPLORER.withScheduleLimit(20).run(scenario));

    assertThat(found).hasMessageContainingAll(symptomOf(mistake), "Programs.java:");
    assertThatThrownBy(() -> EXPLORER.run(scenario)).hasMessage(found.getMessage());
    assertThatThrownBy(() -> EXPLORER.run(found.schedule(), scenario))
        .hasMessage(found.getMessage());
  }

  private static String symptomOf(Mistake mistake) {
    return switch (mistake) {
      case EFFECT_IN_BLOCK, STALE_RESULT, MUTATED_VALUE -> "This takes a rollback";
      case NOBODY_WAKES, MISSED_SIGNAL, ONE_FORK_AT_A_TIME -> "Deadlock";
      case IGNORED_TIMEOUT -> "until its time was up";
      case MISSING_FENCE -> "Data race on buffer";
      case LEAKED_TXN -> "after its block ended";
      default -> " failed at ";
    };
  }

  @ParameterizedTest
  @EnumSource
  void itsTwinPassesCompletely(Mistake mistake) {
    assertThat(
            EXPLORER.run(run -> mistake.run(run.stm(), true, run::inParallel)).complete())
        .isTrue();
  }
}
