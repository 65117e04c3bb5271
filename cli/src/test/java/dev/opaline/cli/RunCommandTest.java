package dev.opaline.cli;

import static dev.opaline.cli.Invocation.onTerminal;
import static dev.opaline.cli.Invocation.opaline;
import static java.lang.Long.parseLong;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RunCommandTest {
  @TempDir
  Path folder;

  @ParameterizedTest
  @EnumSource(Engine.class)
  void everyAttemptOfTheBankIsChecked(Engine engine) {
    Invocation run =
        opaline("run", "bank", "--engine", engine, "--threads", 3, "--seconds", 0.3, "--json");
    Map<String, String> json = run.json();
    assertThat(json)
        .containsEntry("engine", engine.toString())
        .containsEntry("verdict", "holds")
        .containsEntry("verified", "true")
        .doesNotContainKey("routes");
    assertEveryAttemptChecked(json);
    assertThat(Double.parseDouble(json.get("seconds"))).isGreaterThanOrEqualTo(0.3);
    assertThat(run.err()).isEmpty();
  }

  /** A pipe whose reader leaves takes the first line and then fails, as a disk that fills does. */
  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aRecordingThatCannotBeFinishedStillGivesTheVerdict() throws Exception {
    String pipe = folder.resolve("pipe").toString();
    assertThat(new ProcessBuilder("mkfifo", pipe).start().waitFor()).isZero();
    Process reader = new ProcessBuilder("head", "-n", "1", pipe).start();
    try {
      Invocation run = opaline("run", "bank", "--seconds", 0.3, "--record", pipe, "--json");
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("cannot write").hasLineCount(1);
      assertThat(Invocation.fields(run.out())).containsEntry("verdict", "holds");
    } finally {
      reader.destroy();
    }
  }

  @Test
  void withNoBoardOneIsGenerated() {
    assertThat(opaline("run", "routing", "--no-check", "--json").json())
        .containsEntry("routes", "600")
        .containsEntry("routed", "600")
        .containsEntry("checked", "0")
        .containsEntry("verdict", "unchecked");
  }

  @Test
  void aPublishedBoardIsRoutedAndChecked() {
    Path board = Path.of(System.getProperty("opaline.shared", "shared"), "boards", "testBoard.txt");
    assumeTrue(Files.exists(board));
    Map<String, String> json =
        opaline("run", "routing", "--board", board, "--json").json();
    assertThat(json).containsEntry("routed", "203").containsEntry("verdict", "holds");
    assertEveryAttemptChecked(json);
  }

  @Test
  void anUncheckedRunCountsTheSameAttemptsAsItsRecording() throws Exception {
    Path file = folder.resolve("run.jsonl");
    Map<String, String> json = opaline(
            "run",
            "bank",
            "--threads",
            4,
            "--seconds",
            0.2,
            "--no-check",
            "--record",
            file,
            "--json")
        .json();
    List<String> events = Files.readAllLines(file);
    assertThat(json).containsEntry("verdict", "unchecked");
    assertThat(count(events, "commit")).isEqualTo(parseLong(json.get("commits")));
    assertThat(count(events, "abort")).isEqualTo(parseLong(json.get("aborts")));
    assertThat(count(events, "end")).isOne();
  }

  @Test
  void aRouteThatIsCutOffIsReportedAndDrawn() throws Exception {
    Path board =
        Files.writeString(folder.resolve("board"), "B 5 5\nP 1 0\nP 0 1\nJ 0 0 4 4\nJ 2 2 4 2\nE");
    Path svg = Files.writeString(folder.resolve("board.svg"), "an older drawing");
    Invocation run = opaline("run", "routing", "--board", board, "--svg", svg);
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("1 of 2 routes laid, 1 cut off by pads", "opacity holds");
    assertThat(svg).content().startsWith("<?xml").contains("<polyline", "<line");
  }

  @Test
  void routingStopsWhenTheTimeIsUp() {
    Invocation run = opaline("run", "routing", "--seconds", "0.000001");
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("not tried in the time given");
  }

  @Test
  void aTerminalGetsAProgressBarThatIsErasedAtTheEnd() {
    Invocation run = onTerminal("run", "bank", "--seconds", 0.1, "--json");
    assertThat(run.json()).containsEntry("verdict", "holds");
    assertThat(run.err()).contains("bank on tl2 [", "100%").endsWith(" \r").doesNotContain("\n");
  }

  private static void assertEveryAttemptChecked(Map<String, String> json) {
    assertThat(parseLong(json.get("checked")))
        .isPositive()
        .isEqualTo(parseLong(json.get("commits")) + parseLong(json.get("aborts")));
  }

  private static long count(List<String> events, String kind) {
    String start = "{\"event\":\"" + kind + "\"";
    return events.stream().filter(event -> event.startsWith(start)).count();
  }
}
