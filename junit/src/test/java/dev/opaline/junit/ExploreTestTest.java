package dev.opaline.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.opaline.GlobalLock;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.explorer.Run;
import dev.opaline.explorer.Task;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestExecutionResult.Status;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;

class ExploreTestTest {
  @TempDir
  Path reports;

  static class Sample {
    private static void count(Run run, boolean atomically) {
      LongRef hits = run.stm().longRef("hits", 0);
      Task hit = atomically ? () -> hits.update(n -> n + 1) : () -> hits.set(hits.get() + 1);
      run.inParallel(hit, hit, hit);
      assertEquals(3, hits.get());
    }

    @ExploreTest
    void passes(TestInfo info, Stm stm, Run run) {
      assertThat(info.getDisplayName()).startsWith("passes");
      assertThat(stm).isSameAs(run.stm());
      count(run, true);
    }

    @ExploreTest
    void fails(Run run) {
      count(run, false);
    }

    @ExploreTest(schedules = 2)
    void incomplete(Run run) {
      count(run, true);
    }

    @ExploreTest(schedules = 2, allowIncomplete = true)
    void excused(Run run) {
      count(run, true);
    }

    @ExploreTest(replay = "3,2,3,2")
    void replays(Run run) {
      count(run, false);
    }

    @ExploreTest(replay = "3,2,1")
    void replaysWhatPasses(Run run) {
      count(run, true);
    }

    @ExploreTest
    void assumes(Run run) {
      Assumptions.abort("not here");
    }

    @ExploreTest
    void takesNoRun(Stm stm) {}

    @ExploreTest
    void usesAnotherStm(Run run) {
      LongRef hits = GlobalLock.create().longRef(0);
      run.inParallel(hits::get, hits::get);
    }
  }

  static class SetsUpOnce {
    @BeforeEach
    void setUp(Stm stm) {}

    @ExploreTest
    void test(Run run) {}
  }

  @ParameterizedTest
  @CsvSource(delimiter = '|', textBlock = """
      passes            | SUCCESSFUL |
      excused           | SUCCESSFUL |
      fails             | FAILED     | wrote hits = 1
      incomplete        | FAILED     | allowIncomplete = true
      replays           | FAILED     | "3,2,3,2,1x2"
      replaysWhatPasses | ABORTED    | Remove replay
      assumes           | ABORTED    | not here
      takesNoRun        | FAILED     | needs a parameter of type dev.opaline.explorer.Run
      usesAnotherStm    | FAILED     | nothing to explore
      """)
  void ends(String method, Status status, String message) {
    TestExecutionResult result = run(Sample.class, method);

    assertThat(result.getStatus()).as("%s", result).isEqualTo(status);
    if (message != null) {
      assertThat(result.getThrowable().orElseThrow()).hasMessageContaining(message);
    }
  }

  @Test
  void aFailuresPageGoesWithTheOtherReports() {
    run(Sample.class, "fails");

    assertThat(reports).isDirectoryContaining("glob:**.html");
  }

  @Test
  void aSetUpThatRunsOnceCannotTakeTheStm() {
    assertThat(run(SetsUpOnce.class, "test").getThrowable().orElseThrow())
        .hasMessageContaining("only the test method");
  }

  private TestExecutionResult run(Class<?> sample, String name) {
    return EngineTestKit.engine("junit-jupiter")
        .configurationParameter("opaline.reports.directory", reports.toString())
        .selectors(Stream.of(sample.getDeclaredMethods())
            .filter(method -> method.getName().equals(name))
            .map(method -> DiscoverySelectors.selectMethod(sample, method))
            .findFirst()
            .orElseThrow())
        .execute()
        .testEvents()
        .finished()
        .list()
        .get(0)
        .getRequiredPayload(TestExecutionResult.class);
  }
}
