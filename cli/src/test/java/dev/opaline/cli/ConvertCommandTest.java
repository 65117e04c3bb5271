package dev.opaline.cli;

import static dev.opaline.cli.Invocation.opaline;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
  @TempDir
  Path folder;

  @Test
  void aHistoryComesBackFromARecording() throws IOException {
    String events = "B1@p W1(größe,1) C1 OK1\n";
    Invocation there = opaline("convert", file("a.hist", events), "--to", "jsonl");
    Invocation back = opaline("convert", file("a.jsonl", there.out()), "--to", "hist");

    assertThat(back).isEqualTo(new Invocation(0, events, ""));
  }

  @Test
  void decomposingMakesAnEarlyReleaseOpaque() throws IOException {
    Path early = file("a.hist", "B1 W1(x,1) E1(x) B2 R2(x,1) C1 OK1 C2 OK2");
    Path split =
        file("b.hist", opaline("convert", early, "--to", "hist", "--decompose").out());

    assertThat(opaline("check", early).status()).isEqualTo(1);
    assertThat(opaline("check", split).status()).isZero();
  }

  @Test
  void whatCannotBeConvertedLeavesNoOutput() throws IOException {
    Path jepsen = file("a.edn", "{:type :ok :process 0 :value []}");

    opaline("convert", jepsen, "--to", "jsonl").assertRefused("cannot hold a Jepsen history");
    opaline("convert", jepsen, "--to", "edn").assertRefused("not one of hist, jsonl");
    opaline("convert", jepsen).assertRefused("--to");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
