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
        .containsSubsequence("writes 1 to x, plainly", "stores x.bits");
    assertThat(page)
        .content()
        .containsSubsequence(
            "exists x == 2", "allowed on tl2", "writes 1 to x", "<details>", "stores x.bits")
        .doesNotContain("holds");
    opaline("litmus", file, "--on", "tl2", "--replay", "warm/Owner:99999")
        .assertRefused("does not fit");
  }

  @Test
  void raceLeadsItsPage() throws IOException {
    Path page = folder.resolve("page.html");

    opaline("litmus", write(UNFENCED), "--on", "atomic", "--html", page);

    assertThat(page)
        .content()
        .containsSubsequence("it has a data race", "Neither happens before", "<table>");
  }

  @Test
  void engineThatEndsAsAtomicCannotDoesNotRefineIt() throws IOException {
    Path file = write(UNFENCED.replace("x == 2", "true"));

    Invocation litmus = opaline("litmus", file, "--on", "tl2", "--against", "atomic", "--json");

    assertThat(litmus.status()).isEqualTo(1);
    Map<String, String> fields = Invocation.fields(litmus.out());
    assertThat(fields).containsEntry("refines", "false").containsEntry("complete", "true");
    assertThat(opaline(
                "litmus",
                file,
                "--on",
                "tl2",
                "--against",
                "atomic",
                "--replay",
                fields.get("schedule"))
            .out())
        .contains("does not refine atomic", "mine = 1, x = 2");
    opaline("litmus", file, "--on", "tso", "--against", "atomic").assertRefused("needs an engine");
  }

  @Test
  void programThatFencesHasMendedRefinesAtomic() throws IOException {
    Path file = write(UNFENCED);
    assertThat(opaline("fences", file, "--json").out())
        .contains("\"raceFree\":true,\"fences\":[{\"thread\":\"Owner\",\"afterLine\":2,");

    Invocation litmus = opaline(
        "litmus", write(opaline("fences", file).out()), "--on", "tl2", "--against", "atomic");

    assertThat(litmus.status()).isZero();
    assertThat(litmus.out()).contains("forbidden on tl2; it refines atomic (proved)");
  }

  @Test
  void raceThatNoFenceMendsIsShown() throws IOException {
    Invocation fences =
        opaline("fences", write("shared x thread A { x = 1 } thread B { atomic { r = x } }"));

    assertThat(fences.status()).isEqualTo(1);
    assertThat(fences.out()).contains("no fences make it race-free", "A writes x plainly");
  }

  @Test
  void boundThatLeavesTheAnswersOpenIsStatus3() throws IOException {
    Path file = write(
        "shared x thread A { while i < 4 { i = i + 1 }; x = 1 } thread B { atomic { x = 2 } }");

    Invocation litmus = opaline("litmus", file, "--on", "atomic", "--unroll", "3", "--json");

    assertThat(litmus.status()).isEqualTo(3);
    assertThat(litmus.out()).contains("\"undecided\",\"complete\":false,\"race\":null");
    assertThat(opaline("fences", file, "--unroll", "3").status()).isEqualTo(3);
  }

  @Test
  void statementThatDoesNothingOnTheTargetGetsAWarning() throws IOException {
    Path file = write("shared x thread A { x = 1; fence }");

    assertThat(opaline("litmus", file, "--on", "tso").err())
        .contains("warning: line 1: fence does nothing on tso", "barrier");
    assertThat(opaline("litmus", file, "--on", "atomic").err()).isEmpty();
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
