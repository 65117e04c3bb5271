package dev.opaline.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;

/**
 * Where a command writes.
 *
 * @param bytes standard output again, for files, whose encoding must not depend on the locale
 * @param interactive whether a person is watching standard error
 */
record Terminal(PrintWriter out, OutputStream bytes, PrintWriter err, boolean interactive) {
  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  private static final String INTERACTIVE_PROPERTY = "opaline.terminal";

  static Terminal ofProcess() {
    Charset charset = Charset.defaultCharset();
    return new Terminal(
        new PrintWriter(System.out, true, charset),
        new FileOutputStream(FileDescriptor.out),
        new PrintWriter(System.err, true, charset),
        Boolean.getBoolean(INTERACTIVE_PROPERTY));
  }

  /** Replaces the characters that could steer a terminal, break a line or reorder it. */
  static String harmless(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
  }

  void print(String line) {
    out.println(line);
    out.flush();
  }

  /** Writes an error as one line, even if it quotes a name with a line break in it. */
  void complain(String message) {
    err.println("opaline: " + harmless(message));
    err.flush();
  }
}
