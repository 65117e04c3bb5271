package dev.opaline.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.opaline.Stm;
import dev.opaline.junit.Engine;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

class ExamplesTest {
  @Test
  void transfersAddUpAndARefusedOneChangesNothing() throws Throwable {
    assertThat(output(Transfer::main))
        .containsExactly(
            "alice 8000, bob 12000", "refused: not enough money", "alice 8000, bob 12000");
  }

  @Test
  void everyPhilosopherEatsAndNoForkIsShared() throws Throwable {
    assertThat(output(Philosophers::main)).hasSize(5).allMatch(line -> line.endsWith(" 400 times"));
  }

  @Test
  void thePipelinePrefersUrgentWorkAndTimesOut() throws Throwable {
    assertThat(output(Pipeline::main))
        .containsExactly("PUT OUT THE FIRE", "SWEEP THE FLOOR", "nothing more after 100 ms");
  }

  @Test
  void drainingAPrivateBufferLosesNoHit() throws Throwable {
    assertThat(output(Privatization::main)).containsExactly("drained 100000 of 100000 hits");
  }

  @Test
  void aReleasedRefIsUsedDuringTheWritersIo() throws Throwable {
    assertThat(output(EarlyRelease::main))
        .containsExactly(
            "number 2 is drawn while 1 is open",
            "both committed, and the last number is 2",
            "the file says: invoice 1");
  }

  @Test
  void aRefusedSaleIsUndoneAndOneThatCrashedIsKept(@TempDir Path folder) throws Throwable {
    String database = folder.resolve("sales").toString();
    assertThat(output(JointCommit::main, database, "ann", "ann"))
        .containsExactly(
            "opened with 100 free",
            "sold to ann, 99 free",
            "ann has a seat already, still 99 free");

    Process crashing = new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            JointCommit.class.getName(),
            database,
            "crash")
        .start();
    assertThat(crashing.inputReader().lines()).containsExactly("opened with 99 free");
    assertThat(crashing.waitFor()).isOne();

    assertThat(output(JointCommit::main, database)).containsExactly("opened with 98 free");
  }

  /** How many conflicts there are is up to the scheduler, but not where they are. */
  @Test
  void theShopConflictsOverItsRevenueUntilItAdds() throws Throwable {
    assertThat(String.join("\n", output(SlowShop::main)))
        .matches("With get and set: \\d+ commits, \\d+ aborts\n(revenue: .*\n)?"
            + "With add: \\d+ commits, 0 aborts");
  }

  @Test
  void theMissingFenceIsCaughtOnEachEngine() {
    assertThat(missingFence("withoutAFence").failed().stream())
        .map(event -> event.getRequiredPayload(TestExecutionResult.class))
        .map(result -> result.getThrowable().orElseThrow())
        .hasSize(Engine.values().length)
        .allSatisfy(failure ->
            assertThat(failure).hasMessageContainingAll("Data race on buffer", "A fence on"));
  }

  @Test
  void theFenceMendsIt() {
    missingFence("withAFence").assertStatistics(stats -> stats.succeeded(Engine.values().length));
  }

  private static Events missingFence(String test) {
    return EngineTestKit.engine("junit-jupiter")
        .selectors(selectMethod(MissingFence.class, test, Stm.class))
        .execute()
        .testEvents();
  }

  private static List<String> output(ThrowingConsumer<String[]> main, String... arguments)
      throws Throwable {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      main.accept(arguments);
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8).lines().toList();
  }
}
