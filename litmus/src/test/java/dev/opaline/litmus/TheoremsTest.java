package dev.opaline.litmus;

import static dev.opaline.checker.Condition.FINAL_STATE_OPACITY;
import static dev.opaline.checker.Condition.LAST_USE_OPACITY;
import static dev.opaline.checker.Condition.OPACITY;
import static dev.opaline.checker.Condition.TMS1;
import static dev.opaline.checker.Condition.TMS2;
import static dev.opaline.checker.Condition.WRC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.Verdict;
import dev.opaline.litmus.engine.EngineName;
import dev.opaline.litmus.engine.Engines;
import dev.opaline.litmus.engine.Performance.Setting;
import dev.opaline.litmus.engine.Run;
import dev.opaline.litmus.engine.Start;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.schedule.Strategy;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The papers' theorems, on seeded random programs. System properties make the run longer. */
class TheoremsTest {
  private static final int PROGRAMS = Integer.getInteger("theorems.programs", 12);
  private static final int PREEMPTIONS = Integer.getInteger("theorems.preemptions", 1);
  private static final Engines ENGINES = Trials.SHIPPED;

  static LongStream seeds() {
    return LongStream.range(0, PROGRAMS);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void raceFreeProgramHasOnlyAtomicOutcomes(long seed) {
    RandomPrograms random = new RandomPrograms(seed);
    String mixed = Stream.generate(random::mixed)
        .filter(source -> Trials.onAtomic(source).finding().isEmpty())
        .findFirst()
        .orElseThrow();

    for (String source : new String[] {mixed, random.transactional(true)}) {
      for (EngineName engine : EngineName.values()) {
        assertThat(Trials.firstComplaint(
                ENGINES, Trials.parse(source), engine, engine.starts(), PREEMPTIONS))
            .as("on %s:%n%s", engine, source)
            .isEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void historiesOfTl2AndTheLockMeetEveryCondition(long seed) {
    String source = new RandomPrograms(~seed).transactional(true);

    for (EngineName engine : new EngineName[] {EngineName.TL2, EngineName.LOCK}) {
      forEachHistory(
          source, engine, text -> assertHolds(History.parse(text), text, OPACITY, TMS1, WRC, TMS2));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void historiesOfSvaAreLastUseOpaque(long seed) {
    forEachHistory(
        new RandomPrograms(~seed).transactional(true),
        EngineName.SVA,
        text -> assertHolds(History.parse(text), text, LAST_USE_OPACITY));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void withNoRollbackSvaIsFinalStateOpaqueAndItsDecompositionOpaque(long seed) {
    forEachHistory(new RandomPrograms(~seed).transactional(false), EngineName.SVA, text -> {
      assertThat(text).doesNotContainPattern("\\bA\\d");
      assertHolds(History.parse(text), text, FINAL_STATE_OPACITY);
      assertHolds(History.parse(text).decomposed(), text, OPACITY);
    });
  }

  /** Tests the scheduler itself: under the lock, every atomic outcome is there to be found. */
  @ParameterizedTest
  @MethodSource("seeds")
  void partialOrderReductionLosesNoOutcome(long seed) {
    Program program = Trials.parse(new RandomPrograms(seed).transactional(true));
    Set<FinalState> found = new HashSet<>();

    ENGINES.explore(
        Trials.setting(program, EngineName.LOCK, Start.WARM, true, false),
        Strategy.partialOrders(),
        run -> {
          run.outcome().ifPresent(found::add);
          return true;
        });

    assertThat(found).isEqualTo(Trials.atomicOutcomes(program));
  }

  private static void forEachHistory(String source, EngineName engine, Consumer<String> check) {
    Set<String> histories = new HashSet<>();
    for (Start start : engine.starts()) {
      Setting timed = Trials.setting(Trials.parse(source), engine, start, false, true);
      ENGINES.explore(timed, Strategy.preemptions(PREEMPTIONS), (Run run) -> {
        assertThat(run.execution().allAreDone())
            .as("all threads end in%n%s", source)
            .isTrue();
        histories.add(run.history(true));
        return true;
      });
    }
    assertThat(histories).hasSizeGreaterThan(1).allSatisfy(check);
  }

  private static void assertHolds(History history, String text, Condition... conditions) {
    for (Condition condition : conditions) {
      Verdict verdict = Checker.create().check(history, condition);
      assertThat(verdict.outcome()).as("%s in %s", verdict, text).isEqualTo(Verdict.Outcome.HOLDS);
    }
  }
}
