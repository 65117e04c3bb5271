package dev.opaline.cli;

import static dev.opaline.cli.Invocation.opaline;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  private static final String SERIAL = "B1 W1(x,1) C1 OK1 B2 R2(x,1) C2 OK2";
  private static final String STALE = "B1 W1(x,1) C1 OK1 B2 R2(x,0) C2 OK2";

  @TempDir
  Path folder;

  @Test
  void opacityIsTheDefaultAndJsonCarriesTheEvidence() throws IOException {
    Path file = file("a.hist", SERIAL);
    Invocation check = opaline("check", file, "--json");

    assertThat(check.json())
        .containsEntry("file", file.toString())
        .containsEntry("condition", "opacity")
        .containsEntry("verdict", "holds")
        .containsKeys("explanation", "anomaly");
    assertThat(check.out()).contains("\"transactions\":[\"T1\",\"T2\"]");
  }

  @Test
  void eachConditionIsAnsweredOnceInTheOrderAsked() throws IOException {
    Invocation check =
        opaline("check", file("a.hist", STALE), "--json", "--condition=prag", "--condition=all");

    assertThat(check.out().lines().map(line -> Invocation.fields(line).get("condition")))
        .startsWith("tms2", "serializability")
        .contains("snapshot-isolation")
        .hasSize(11);
    assertThat(check.status()).isEqualTo(1);
  }

  @Test
  void aBadFileDoesNotStopTheOthersAndItsStatusWins() throws IOException {
    Invocation check = opaline(
        "check", file("bad.hist", "B1\nOK1"), folder.resolve("none"), folder, file("a", STALE));

    assertThat(check.err()).contains("bad.hist: line 2: ", "no such file").hasLineCount(3);
    assertThat(check.out()).contains("opacity violated");
    assertThat(check.status()).isEqualTo(2);
  }

  @Test
  void aConditionThatCannotBeJudgedIsBadInput() throws IOException {
    Path jepsen = file("a.edn", "{:type :ok :process 0 :value []}");

    opaline("check", jepsen, "--condition", "opacity").assertRefused("a Jepsen history lacks");
    assertThat(opaline("check", jepsen, "--json").json())
        .containsEntry("condition", "session-serializability");
  }

  @Test
  void badOptionsAndEmptyFilesAreRefused() throws IOException {
    Path empty = file("a.hist", "");

    opaline("check", empty).assertRefused("empty");
    opaline("check", empty, "--condition", "opaque").assertRefused("not one of serializability");
    opaline("check", empty, "--memory", "0").assertRefused("--memory");
    opaline("check", empty, "--timeout", "0").assertRefused("positive number of seconds");
  }

  @Test
  void undecidedIsNoSuccess() throws IOException {
    StringBuilder events = new StringBuilder();
    for (int txn = 1; txn <= 5_000; txn++) {
      events.append("B%1$s R%1$s(x,%2$s) W%1$s(x,%1$s) C%1$s OK%1$s\n".formatted(txn, txn - 1));
    }
    Invocation check =
        opaline("check", file("a.hist", events.toString()), "--timeout", "0.000000001");

    assertThat(check.out()).contains("opacity undecided");
    assertThat(check.status()).isEqualTo(3);
  }

  @Test
  void theTimeoutCoversReading() throws IOException {
    Path file = file("a.hist", "\n".repeat(2_000_000) + SERIAL);
    Invocation check = opaline("check", file, "--timeout", "0.000000001");
    Invocation convert = opaline("convert", file, "--to", "hist", "--timeout", "0.000000001");

    assertThat(check.out()).contains("undecided", "still being read", "--timeout");
    assertThat(convert.err()).contains("--timeout");
    assertThat(List.of(check.status(), convert.status())).containsOnly(3);
  }

  @Test
  void controlCharactersNeverReachTheTerminal() throws IOException {
    String name = "x\033[2J\177\233";
    Path file = file("a.hist", "B1 R1(" + name + ",1)");
    List<Invocation> all = List.of(
        opaline("check", file),
        opaline("check", file, "--json"),
        opaline("check", file("bad.hist", name)),
        opaline("convert", file, "--to", "hist"),
        opaline("convert", file, "--to", "jsonl"));

    for (Invocation each : all) {
      assertThat(each.out() + each.err()).contains("[2J").doesNotContain("\033", "\177", "\233");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tl2", "lock"})
  void aRecordedRunHoldsEvenWhenCutShort(String engine) throws IOException {
    Path board = file("board.txt", "B 9 9\nJ 0 0 8 8\nJ 0 8 8 0\nJ 4 0 4 8\nE\n");
    Path recording = folder.resolve("run.jsonl");
    opaline("run", "routing", "--board", board, "--engine", engine, "--record", recording);
    String whole = Files.readString(recording);
    Invocation cut =
        opaline("check", file("cut", whole.substring(0, whole.length() / 2)), "--json");

    assertThat(opaline("check", recording, "--json").json()).containsEntry("verdict", "holds");
    assertThat(cut.json()).containsEntry("verdict", "holds");
    assertThat(cut.err()).contains("warning", "cut short").hasLineCount(1);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
