package dev.opaline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class FailuresTest {
  private final StringWriter err = new StringWriter();
  private final Terminal terminal = new Terminal(
      new PrintWriter(Writer.nullWriter()),
      OutputStream.nullOutputStream(),
      new PrintWriter(err),
      false);

  @Test
  void aWorkerThatRunsOutOfMemoryLeavesTheRunUndecided() {
    Throwable thrown = new IllegalStateException(new OutOfMemoryError("Java heap space"));
    assertThat(new Failures(terminal).report(thrown).code()).isEqualTo(3);
    assertThat(err.toString()).contains("-Xmx").hasLineCount(1);
  }

  @Test
  void aBugIsNotMistakenForAViolation() {
    assertThat(new Failures(terminal).report(new AssertionError("oops")).code()).isEqualTo(70);
    assertThat(err.toString()).contains("internal error", "oops");
  }

  @Test
  void outputThatWasLostIsNoSuccess() {
    terminal.out().close();
    assertThat(Main.execute(terminal, "--help")).isEqualTo(2);
    assertThat(err.toString()).contains("cannot write to standard output");
  }
}
