package dev.opaline.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;

/**
 * Where a command writes.
 *
 * @param interactive whether a person is watching standard error
 */
record Terminal(PrintWriter out, PrintWriter err, boolean interactive) {
  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  private static final String INTERACTIVE_PROPERTY = "opaline.terminal";

  static Terminal ofProcess() {
    Charset charset = Charset.defaultCharset();
    return new Terminal(
        new PrintWriter(System.out, true, charset),
        new PrintWriter(System.err, true, charset),
        Boolean.getBoolean(INTERACTIVE_PROPERTY));
  }

  void print(String line) {
    out.println(line);
    out.flush();
  }

  /** Writes an error as one line, even if it quotes a name with a line break in it. */
  void complain(String message) {
    err.println("opaline: " + message.replaceAll("\\p{Cc}", "?"));
    err.flush();
  }
}
