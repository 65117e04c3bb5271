package dev.opaline.checker.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.opaline.checker.event.ValueKind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingWriterTest {
  private static final String HEADER = "{\"format\":\"opaline-history\",\"version\":1}";

  private final Disk disk = new Disk();

  @Test
  void eachEventIsOneLine() throws IOException {
    try (RecordingWriter writer = new RecordingWriter(disk)) {
      writer.declare(1, "x", ValueKind.INTEGER, -5);
      writer.declare(2, null, ValueKind.OBJECT, 0);
      writer.begin(1, "main", 3);
      writer.read(1, 1, -5);
      writer.extend(1, 4);
      writer.write(1, 2, 9);
      writer.undo(1, 1);
      writer.tryCommit(1);
      writer.commit(1, 0);
      writer.commit(2, 5);
      writer.abort(3);
      writer.fenceBegin("main");
      writer.fenceEnd("main", true);
      writer.fenceEnd("other", false);
      writer.plainRead("main", 1, -5);
      writer.plainWrite("main", 1, Long.MIN_VALUE);
      writer.forget(2);
    }
    assertThat(disk.text()).isEqualTo("""
        {"format":"opaline-history","version":1}
        {"event":"declare","var":1,"name":"x","type":"integer","value":-5}
        {"event":"declare","var":2,"type":"object","value":0}
        {"event":"begin","txn":1,"thread":"main","snapshot":3}
        {"event":"read","txn":1,"var":1,"value":-5}
        {"event":"extend","txn":1,"snapshot":4}
        {"event":"write","txn":1,"var":2,"value":9}
        {"event":"undo","txn":1,"writes":1}
        {"event":"try-commit","txn":1}
        {"event":"commit","txn":1}
        {"event":"commit","txn":2,"version":5}
        {"event":"abort","txn":3}
        {"event":"fence-begin","thread":"main"}
        {"event":"fence-end","thread":"main"}
        {"event":"fence-cancel","thread":"other"}
        {"event":"plain-read","thread":"main","var":1,"value":-5}
        {"event":"plain-write","thread":"main","var":1,"value":-9223372036854775808}
        {"event":"forget","var":2}
        {"event":"end"}
        """);
    assertThat(disk.closed).isTrue();
  }

  @ParameterizedTest(name = "name {index}")
  @ValueSource(strings = {"\"}\n{\"event\":\"end\"}", "\\", "\r\0\u001b[2J", "é😀", "a\ud800b", ""})
  void anyNameStaysTextOnItsOwnLine(String name) throws IOException {
    try (RecordingWriter writer = new RecordingWriter(disk)) {
      writer.declare(1, name, ValueKind.INTEGER, 0);
      writer.begin(1, name, 0);
    }
    List<String> lines = disk.text().lines().toList();
    assertThat(lines).hasSize(4);
    assertThat(field(lines.get(1), "name")).isEqualTo(name);
    assertThat(field(lines.get(2), "thread")).isEqualTo(name);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE})
  void aDoubleIsWrittenAsItsExactBits(double value) throws IOException {
    long bits = Double.doubleToRawLongBits(value);
    try (RecordingWriter writer = new RecordingWriter(disk)) {
      writer.declare(1, null, ValueKind.DOUBLE, bits);
    }
    assertThat(disk.text()).contains("\"type\":\"double\",\"value\":" + bits + "}");
  }

  @Test
  void aStreamThatTakesNothingFailsAtOnce() {
    disk.full = true;
    assertThatThrownBy(() -> new RecordingWriter(disk)).isSameAs(disk.failure);
  }

  @Test
  void aWriteErrorWaitsForCloseWhichStillClosesTheStream() throws IOException {
    RecordingWriter writer = new RecordingWriter(disk);
    disk.full = true;
    writeMoreThanABuffer(writer);
    assertThatThrownBy(writer::close).isSameAs(disk.failure);
    assertThat(disk.closed).isTrue();
  }

  @Test
  void nothingIsWrittenAfterAnErrorEvenIfTheStreamRecovers() throws IOException {
    RecordingWriter writer = new RecordingWriter(disk);
    disk.full = true;
    writeMoreThanABuffer(writer);
    disk.full = false;
    writeMoreThanABuffer(writer);
    assertThatThrownBy(writer::close).isSameAs(disk.failure);
    assertThat(disk.text()).isEqualTo(HEADER + "\n");
  }

  @Test
  void anErrorInTheLastWriteIsReported() throws IOException {
    RecordingWriter writer = new RecordingWriter(disk);
    disk.full = true;
    assertThatThrownBy(writer::close).isSameAs(disk.failure);
    assertThat(disk.closed).isTrue();
  }

  @Test
  void anUnfinishedRecordingKeepsItsEventsButHasNoEnd() throws IOException {
    try (RecordingWriter writer = new RecordingWriter(disk)) {
      writer.abort(1);
      writer.closeUnfinished();
    }
    assertThat(disk.text().lines()).containsExactly(HEADER, "{\"event\":\"abort\",\"txn\":1}");
    assertThat(disk.closed).isTrue();
  }

  @Test
  void closingAgainDoesNothing() throws IOException {
    RecordingWriter writer = new RecordingWriter(disk);
    writer.close();
    writer.close();
    assertThat(disk.text().lines()).containsExactly(HEADER, "{\"event\":\"end\"}");
  }

  private static void writeMoreThanABuffer(RecordingWriter writer) {
    for (int txn = 1; txn <= 2000; txn++) {
      writer.commit(txn, txn);
    }
  }

  private static String field(String line, String name) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(line)) {
      while (parser.nextToken() != null) {
        if (name.equals(parser.currentName())) {
          return parser.nextTextValue();
        }
      }
    }
    throw new AssertionError("No " + name + " in " + line);
  }

  private static final class Disk extends OutputStream {
    final IOException failure = new IOException("No space left");
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    boolean full;
    boolean closed;

    @Override
    public void write(int b) throws IOException {
      if (full) {
        throw failure;
      }
      bytes.write(b);
    }

    @Override
    public void close() {
      closed = true;
    }

    String text() {
      return bytes.toString(UTF_8);
    }
  }
}
