package dev.opaline.checker.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.opaline.checker.Checker;
import dev.opaline.checker.Condition;
import dev.opaline.checker.History;
import dev.opaline.checker.MalformedHistoryException;
import dev.opaline.checker.Verdict;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Histories as files, and what becomes of them. */
final class Samples {
  static final String HEADER = "{\"format\":\"opaline-history\",\"version\":1}\n";

  private Samples() {}

  /** A whole recording, from lines that are written with single quotes and no braces. */
  static String recording(String... lines) {
    return HEADER
        + Stream.concat(Stream.of(lines), Stream.of("'end'"))
            .map(line -> "{\"event\":" + line.replace('\'', '"') + "}\n")
            .collect(joining());
  }

  static byte[] versionOne() throws IOException {
    try (InputStream in = Samples.class.getResourceAsStream("version-1.jsonl")) {
      return in.readAllBytes();
    }
  }

  static History read(Path file, String text) throws IOException {
    return read(file, text.getBytes(UTF_8));
  }

  static History read(Path file, byte[] bytes) throws IOException {
    return History.read(Files.write(file, bytes));
  }

  static void assertRefused(Path file, String text, int line, String cause) {
    assertThatThrownBy(() -> read(file, text))
        .isInstanceOfSatisfying(
            MalformedHistoryException.class,
            fault -> assertThat(fault.line()).as(fault.getMessage()).isEqualTo(line))
        .hasMessageContaining(cause);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }

  /** The notation on one line, without comments. */
  static String hist(History history) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    history.writeHist(out);
    return out.toString(UTF_8).replaceAll("#.*", "").strip().replace('\n', ' ');
  }

  static String jsonl(History history) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    history.writeRecording(out);
    return out.toString(UTF_8);
  }

  static Verdict check(History history) {
    return Checker.create().check(history, Checker.create().defaultCondition(history));
  }

  static String outcome(History history, Condition condition) {
    return Checker.create().check(history, condition).outcome().toString();
  }

  /** The rows of a public table, without its heading. Skips the test if it is absent. */
  static List<String[]> sharedRows(String table) throws IOException {
    assumeTrue(Files.exists(shared(table)), "The shared histories are absent");
    return Files.readAllLines(shared(table)).stream()
        .skip(1)
        .map(row -> row.split("\t"))
        .toList();
  }

  static Path shared(String file) {
    return Path.of(System.getProperty("opaline.shared", "shared"), "histories", file);
  }
}
