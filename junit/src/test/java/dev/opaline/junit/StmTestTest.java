package dev.opaline.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.opaline.junit.Samples.AnnotatedOuter;
import dev.opaline.junit.Samples.BrokenConstructor;
import dev.opaline.junit.Samples.Faults;
import dev.opaline.junit.Samples.Lifecycle;
import dev.opaline.junit.Samples.Outer;
import dev.opaline.junit.Samples.Sleeping;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

class StmTestTest {
  private static final int ENGINES = Engine.values().length;

  @TempDir
  Path reports;

  @Test
  void runsOnceOnEachEngineWithAFreshStmAndLeavesNoFiles() {
    Events events = run(Lifecycle.class, "sharesOneStm");

    assertThat(events.succeeded().map(event -> event.getTestDescriptor().getDisplayName()))
        .containsExactly("TL2", "SVA", "GLOBAL_LOCK", "ADAPTIVE");
    assertThat(reports).isEmptyDirectory();
  }

  @Test
  void junitsOwnChangeOfThreadIsNoRace() {
    run(Lifecycle.class, "runsOnAnotherThread").assertStatistics(stats -> stats.succeeded(ENGINES));
  }

  @Test
  void aRaceFailsOnEachEngineWithBothLinesAndAReport() {
    List<Throwable> failures = failures(run(Faults.class, "races"));

    assertThat(failures).hasSize(ENGINES).allSatisfy(failure -> {
      assertThat(failure).isInstanceOf(AssertionError.class);
      assertThat(failure.getMessage())
          .contains("Data race on x")
          .containsPattern("Faults\\.races\\(Samples\\.java:\\d+\\)")
          .containsPattern("Faults\\.lambda\\$races\\$\\d+\\(Samples\\.java:\\d+\\)");
      assertThat(page(failure)).content().contains("Data race on x", "<svg");
    });
    assertThat(failures).extracting(StmTestTest::page).doesNotHaveDuplicates();
  }

  @Test
  void aDeclaredHandOverIsNoRace() {
    run(Faults.class, "synchronizes").assertStatistics(stats -> stats.succeeded(ENGINES));
  }

  @Test
  void aViolationFails() {
    Throwable failure = failureOf("readsWhatNobodyWrote");

    assertThat(failure).hasMessageContainingAll("On TL2, opacity is violated", "read 7 from x");
    assertThat(page(failure)).content().contains("<svg");
  }

  @Test
  void anUndecidedVerdictFails() {
    assertThat(failureOf("commitsOutOfOrder")).hasMessageContaining("opacity is undecided");
  }

  @Test
  void theTestsOwnFailureComesFirst() {
    assertThat(failureOf("fails")).hasMessage("the test's own").hasNoSuppressedExceptions();

    Throwable both = failureOf("racesAndFails");
    assertThat(both).hasMessage("the test's own");
    assertThat(both.getSuppressed()).singleElement().asString().contains("Data race on x");
  }

  @Test
  void aFailedAssumptionDoesNotExcuseARace() {
    assertThat(failureOf("racesAndAborts")).hasMessageContaining("Data race on x");
  }

  @Test
  void aLongRunIsReportedInASmallHeap() {
    Throwable failure = failureOf("racesAfterALongRun");

    assertThat(failure).hasMessageContaining("Data race on x");
    assertThat(page(failure)).content().contains("The beginning of the recording");
  }

  @Test
  void withNoTimelineNothingIsRecordedToDisk() {
    assertThat(page(failureOf("racesWithNoTimeline"))).content().contains("Data race on x");
    assertThat(reports).isDirectoryNotContaining("glob:**.jsonl");
  }

  @Test
  void aRecordingThatCannotBeDrawnStillHasAReport() {
    assertThat(page(failureOf("racesInsideABlock"))).content().contains("Data race on x");
  }

  @Test
  void anUnwritableFolderChangesNoVerdict() throws IOException {
    reports = Files.createFile(reports.resolve("not-a-folder"));

    run(Faults.class, "synchronizes").assertStatistics(stats -> stats.succeeded(ENGINES));
    assertThat(failureOf("racesInsideABlock"))
        .hasMessageContainingAll("Data race on x", "No report was written");
  }

  @Test
  void aTestThatEscapesTheCheckFails() {
    assertThat(failureOf("takesNoStm")).hasMessageContaining("never took its Stm");
    assertThat(failureOf("finishesTheRecorder")).hasMessageContaining("no verdict");
  }

  @Test
  void aConstructorThatThrowsLeavesNothingBehind() {
    assertThat(failures(run(BrokenConstructor.class, "neverRuns")))
        .singleElement()
        .satisfies(failure -> assertThat(failure).hasMessage("the test's own"));
    assertThat(reports).isEmptyDirectory();
  }

  @Test
  void theConstructorsAroundANestedClassShareItsRun() {
    runAll(Outer.class, false).testEvents().assertStatistics(stats -> stats.succeeded(3 * ENGINES));
    run(Outer.Middle.Inner.class, "sharesOneRun")
        .assertStatistics(stats -> stats.succeeded(ENGINES));
    assertThat(reports).isEmptyDirectory();
  }

  @Test
  void inParallelAnOuterConstructorNeedsTheAnnotationThatTheErrorNames() {
    assertThat(failures(runAll(Outer.class, true).containerEvents()))
        .hasSize(2)
        .allSatisfy(failure ->
            assertThat(failure).hasMessageContaining("@ExtendWith(OuterConstructors.class)"));
    runAll(AnnotatedOuter.class, true)
        .testEvents()
        .assertStatistics(stats -> stats.succeeded(3 * ENGINES));
  }

  @Test
  void aThreadLeftAsleepFailsOnEachEngineWithItsNameAndLine() {
    assertThat(failures(run(Sleeping.class, "leavesASleeper")))
        .hasSize(ENGINES)
        .allSatisfy(failure -> assertThat(failure.getMessage())
            .contains("asleep in retry")
            .containsPattern(
                "Thread waiter#\\d+, at .*Sleeping\\.awaitOpen\\(Samples\\.java:\\d+\\)"));
  }

  @Test
  void aThreadOnItsWayToSleepIsWaitedFor() {
    assertThat(failures(run(Sleeping.class, "endsBeforeItsThreadSleeps")))
        .singleElement()
        .asString()
        .contains("asleep in retry");
  }

  @Test
  void aSleeperIsAddedToTheTestsOwnFailure() {
    Throwable failure = failures(run(Sleeping.class, "leavesASleeperAndFails")).get(0);

    assertThat(failure).hasMessage("the test's own");
    assertThat(failure.getSuppressed()).singleElement().asString().contains("asleep in retry");
  }

  @Test
  void aSleeperThatIsWokenOrAllowedOrElsewherePasses() {
    run(Sleeping.class, "wakesItAndEndsAtOnce").assertStatistics(stats -> stats.succeeded(ENGINES));
    run(Sleeping.class, "allowsIt").assertStatistics(stats -> stats.succeeded(1));
    run(Sleeping.class, "sleepsOnAnotherStm").assertStatistics(stats -> stats.succeeded(1));
  }

  private EngineExecutionResults runAll(Class<?> sample, boolean parallel) {
    return junit()
        .configurationParameter("junit.jupiter.execution.parallel.enabled", "" + parallel)
        .selectors(selectClass(sample))
        .execute();
  }

  private EngineTestKit.Builder junit() {
    return EngineTestKit.engine("junit-jupiter")
        .configurationParameter("opaline.reports.directory", reports.toString());
  }

  private Events run(Class<?> sample, String name) {
    Method method = Stream.of(sample.getDeclaredMethods())
        .filter(candidate -> candidate.getName().equals(name))
        .findFirst()
        .orElseThrow();
    return junit().selectors(selectMethod(sample, method)).execute().testEvents();
  }

  private Throwable failureOf(String name) {
    List<Throwable> failures = failures(run(Faults.class, name));
    assertThat(failures).hasSize(1);
    return failures.get(0);
  }

  private static List<Throwable> failures(Events events) {
    return events.failed().stream()
        .map(event -> event.getRequiredPayload(TestExecutionResult.class))
        .map(result -> result.getThrowable().orElseThrow())
        .toList();
  }

  private static Path page(Throwable failure) {
    assertThat(failure).hasMessageContaining("\nReport: ");
    return Path.of(failure.getMessage().split("\nReport: ")[1]);
  }
}
