package dev.opaline.cli;

import static dev.opaline.cli.Invocation.opaline;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LitmusCommandTest {
  private static final String UNFENCED = """
      shared mine = 0, x = 0
      thread Owner { atomic { mine = 1 }; x = 1 }
      thread Guest { atomic { m = mine; if m == 0 { x = 2 } } }
      exists x == 2
      """;

  @TempDir
  Path folder;

  @Test
  void atomicGivesTheOutcomeAndTheRaceInAnyEncoding() throws IOException {
    Path file = Files.writeString(
        folder.resolve("p.tm"), UNFENCED.replace("\n", "\r\n"), StandardCharsets.UTF_16);

    assertThat(opaline("litmus", file, "--on", "atomic", "--json").json())
        .containsAllEntriesOf(Map.of(
            "file", file.toString(), "on", "atomic", "outcome", "forbidden", "race", "true"));
  }

  @Test
  void allowedOutcomeComesWithAScheduleThatReplaysAndIsDrawn() throws IOException {
    Path file = write(UNFENCED);
    Path page = folder.resolve("page.html");

    String schedule = opaline("litmus", file, "--on", "tl2", "--json").json().get("schedule");
    Invocation replay =
        opaline("litmus", file, "--on", "tl2", "--replay", schedule, "--html", page);

    assertThat(replay.status()).isZero();
    assertThat(replay.out())
        .contains("allowed on tl2")
        .containsSubsequence("writes 1 to x, plainly", "stores x.value in Write.writeBack");
    assertThat(page).content().contains("<svg", "stores x.value");
    opaline("litmus", file, "--on", "tl2", "--replay", "warm/Owner:99999")
        .assertRefused("does not fit");
  }

  @Test
  void deadlockIsAViolation() throws IOException {
    Path file = write("shared x thread T { atomic { r = x; if r == 0 { retry } } } exists true");

    Invocation litmus = opaline("litmus", file, "--on", "lock");

    assertThat(litmus.status()).isEqualTo(1);
    assertThat(litmus.out()).contains("deadlock: T waits for ever");
  }

  @Test
  void runningOutOfTimeIsUndecided() throws IOException {
    Invocation litmus = opaline("litmus", write(UNFENCED), "--on", "lock", "--timeout", "0.000001");

    assertThat(litmus.status()).isEqualTo(3);
    assertThat(litmus.out()).contains("undecided", "Time ran out");
  }

  @Test
  void badFileGetsItsLineAndColumnAndDoesNotStopTheOthers() throws IOException {
    Path bad = Files.writeString(folder.resolve("bad.tm"), "shared x\nthread T { r = x + 1 }");

    Invocation litmus = opaline("litmus", bad, write(UNFENCED), "--on", "atomic");

    assertThat(litmus.status()).isEqualTo(2);
    assertThat(litmus.err()).contains("bad.tm: line 2, column 16: x is shared");
    assertThat(litmus.out()).contains("forbidden on atomic");
  }

  @Test
  void herdFileRunsOnItsOwnModelUnlessAnotherIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("SB.litmus"), """
        X86_64 SB
        { }
         P0            | P1            ;
         movq $1,(x)   | movq $1,(y)   ;
         movq (y),%rax | movq (x),%rax ;
        exists (0:rax=0 /\\ 1:rax=0)
        """);

    assertThat(opaline("litmus", file).out()).contains("allowed on tso");
    assertThat(opaline("litmus", file, "--on", "sc").out()).contains("forbidden on sc");
  }

  @Test
  void unsupportedInstructionIsNamedAndStaysTextOnThePage() throws IOException {
    Path file = Files.writeString(folder.resolve("T.litmus"), "PPC T\n{ }\nP0;\n<script> r1;\n");
    Path page = folder.resolve("page.html");

    Invocation litmus = opaline("litmus", file, "--html", page);

    assertThat(litmus.status()).isEqualTo(3);
    assertThat(litmus.out()).contains("unsupported on power", "<script> r1");
    assertThat(page).content().contains("&lt;script&gt; r1").doesNotContain("<script> r1");
  }

  @Test
  void hardwarePageDrawsTheTransactionsAndTheCycle() throws IOException {
    Path file = write("""
        shared x, y
        thread A { atomic isolated { x = 1; y = 1 } }
        thread B { a = x; b = y }
        exists B.a == 1 && B.b == 0
        """);
    Path page = folder.resolve("page.html");

    assertThat(opaline("litmus", file, "--on", "tso", "--html", page).status()).isZero();
    assertThat(page)
        .content()
        .containsSubsequence("forbidden on tso", "<svg", "A.1", "</svg>")
        .containsPattern(">lift\\(\\w+\\)</text>");
  }

  private Path write(String program) throws IOException {
    return Files.writeString(folder.resolve("program.tm"), program);
  }
}
