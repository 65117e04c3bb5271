package dev.opaline.checker.format;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.opaline.checker.event.EventSink;
import dev.opaline.checker.event.ValueKind;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes events as JSON Lines, in the format of docs/recording.md.
 *
 * <p>A full disk must not stop the run that is being recorded. So the first failure ends the
 * writing, and {@link #close} throws it.
 */
public final class RecordingWriter implements EventSink, Closeable {
  static final String FORMAT = "opaline-history";
  static final int VERSION = 1;

  private interface Fields {
    void write() throws IOException;
  }

  private final OutputStream out;
  private final JsonGenerator json;
  private @Nullable IOException failure;
  private boolean closed;

  /** Writes the first line. */
  public RecordingWriter(OutputStream out) throws IOException {
    this.out = out;
    json = new JsonFactoryBuilder().rootValueSeparator("").build().createGenerator(out);
    json.writeStartObject();
    json.writeStringField("format", FORMAT);
    json.writeNumberField("version", VERSION);
    endLine();
    json.flush();
  }

  @Override
  public void declare(long variable, @Nullable String name, ValueKind kind, long initial) {
    line("declare", () -> {
      json.writeNumberField("var", variable);
      if (name != null) {
        json.writeStringField("name", name);
      }
      json.writeStringField("type", kind.toString());
      json.writeNumberField("value", initial);
    });
  }

  @Override
  public void forget(long variable) {
    line("forget", () -> json.writeNumberField("var", variable));
  }

  @Override
  public void begin(long txn, String thread, long snapshot) {
    line("begin", txn, () -> {
      json.writeStringField("thread", thread);
      json.writeNumberField("snapshot", snapshot);
    });
  }

  @Override
  public void extend(long txn, long snapshot) {
    line("extend", txn, () -> json.writeNumberField("snapshot", snapshot));
  }

  @Override
  public void read(long txn, long variable, long value) {
    line("read", txn, () -> access(variable, value));
  }

  @Override
  public void write(long txn, long variable, long value) {
    line("write", txn, () -> access(variable, value));
  }

  @Override
  public void undo(long txn, long writes) {
    line("undo", txn, () -> json.writeNumberField("writes", writes));
  }

  @Override
  public void release(long txn, long variable) {
    line("release", txn, () -> json.writeNumberField("var", variable));
  }

  @Override
  public void dependOn(long txn, long version) {
    line("depend", txn, () -> json.writeNumberField("version", version));
  }

  @Override
  public void tryCommit(long txn) {
    line("try-commit", txn, () -> {});
  }

  @Override
  public void commit(long txn, long version) {
    line("commit", txn, () -> {
      if (version != 0) {
        json.writeNumberField("version", version);
      }
    });
  }

  @Override
  public void abort(long txn) {
    line("abort", txn, () -> {});
  }

  @Override
  public void plainRead(String thread, long variable, long value) {
    line("plain-read", thread, () -> access(variable, value));
  }

  @Override
  public void plainWrite(String thread, long variable, long value) {
    line("plain-write", thread, () -> access(variable, value));
  }

  @Override
  public void fenceBegin(String thread) {
    line("fence-begin", thread, () -> {});
  }

  @Override
  public void fenceEnd(String thread, boolean completed) {
    line(completed ? "fence-end" : "fence-cancel", thread, () -> {});
  }

  /** Writes the line that marks the recording as whole, and closes the stream. */
  @Override
  public void close() throws IOException {
    line("end", () -> {});
    closeUnfinished();
  }

  /** Closes the stream with no such line, for a recording that has lost events. */
  public void closeUnfinished() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    // Closing the generator instead would complete a half-written line, and make it look right.
    try (out) {
      if (failure != null) {
        throw failure;
      }
      json.flush();
    }
  }

  private void access(long variable, long value) throws IOException {
    json.writeNumberField("var", variable);
    json.writeNumberField("value", value);
  }

  private void line(String event, long txn, Fields fields) {
    line(event, () -> {
      json.writeNumberField("txn", txn);
      fields.write();
    });
  }

  private void line(String event, String thread, Fields fields) {
    line(event, () -> {
      json.writeStringField("thread", thread);
      fields.write();
    });
  }

  private void line(String event, Fields fields) {
    if (closed || failure != null) {
      return;
    }
    try {
      json.writeStartObject();
      json.writeStringField("event", event);
      fields.write();
      endLine();
    } catch (IOException e) {
      failure = e;
    }
  }

  private void endLine() throws IOException {
    json.writeEndObject();
    json.writeRaw('\n');
  }
}
