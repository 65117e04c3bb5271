package dev.opaline.checker.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import dev.opaline.checker.event.EventSink;
import dev.opaline.checker.event.ValueKind;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes events as JSON Lines, in the format of docs/recording.md.
 *
 * <p>A full disk must not stop the run that is being recorded. So the first failure ends the
 * writing, and {@link #close} throws it.
 *
 * <p>This class sets the pace of a recorded run, so a line is copied together from ready-made
 * pieces. A JSON generator escapes every field's name anew, and takes the JIT compiler seconds.
 */
public final class RecordingWriter implements EventSink, Closeable {
  static final String FORMAT = "opaline-history";
  static final int VERSION = 1;

  private static final int BYTES_PER_WRITE = 1 << 16;
  private static final int LONGEST_NUMBER = 20;
  private static final int MOST_NAMES_CACHED = 1 << 10;
  private static final JsonFactory JSON = new JsonFactory();

  private static final byte[] DECLARE = start("declare", "var");
  private static final byte[] FORGET = start("forget", "var");
  private static final byte[] BEGIN = start("begin", "txn");
  private static final byte[] EXTEND = start("extend", "txn");
  private static final byte[] READ = start("read", "txn");
  private static final byte[] WRITE = start("write", "txn");
  private static final byte[] UNDO = start("undo", "txn");
  private static final byte[] RELEASE = start("release", "txn");
  private static final byte[] DEPEND = start("depend", "txn");
  private static final byte[] TRY_COMMIT = start("try-commit", "txn");
  private static final byte[] COMMIT = start("commit", "txn");
  private static final byte[] ABORT = start("abort", "txn");
  private static final byte[] PLAIN_READ = start("plain-read", "thread");
  private static final byte[] PLAIN_WRITE = start("plain-write", "thread");
  private static final byte[] FENCE_BEGIN = start("fence-begin", "thread");
  private static final byte[] FENCE_END = start("fence-end", "thread");
  private static final byte[] FENCE_CANCEL = start("fence-cancel", "thread");
  private static final byte[] SYNC = start("sync", "thread");

  private static final byte[] NAME_FIELD = field("name");
  private static final byte[] SNAPSHOT_FIELD = field("snapshot");
  private static final byte[] THREAD_FIELD = field("thread");
  private static final byte[] TYPE_FIELD = field("type");
  private static final byte[] VALUE_FIELD = field("value");
  private static final byte[] VAR_FIELD = field("var");
  private static final byte[] VERSION_FIELD = field("version");
  private static final byte[] WRITES_FIELD = field("writes");

  private final OutputStream out;
  private final Map<String, byte[]> quotedNames = new HashMap<>();
  private byte[] buffer = new byte[2 * BYTES_PER_WRITE];
  private int size;
  private @Nullable IOException failure;
  private boolean closed;

  /** Writes the first line. */
  public RecordingWriter(OutputStream out) throws IOException {
    this.out = out;
    out.write(("{\"format\":\"" + FORMAT + "\",\"version\":" + VERSION + "}\n").getBytes(UTF_8));
    out.flush();
  }

  @Override
  public void declare(long variable, @Nullable String name, ValueKind kind, long initial) {
    put(DECLARE, variable);
    if (name != null) {
      put(NAME_FIELD, quote(name));
    }
    put(TYPE_FIELD, ("\"" + kind + "\"").getBytes(UTF_8));
    put(VALUE_FIELD, initial);
    endLine();
  }

  @Override
  public void forget(long variable) {
    put(FORGET, variable);
    endLine();
  }

  @Override
  public void begin(long txn, String thread, long snapshot, @Nullable String name) {
    put(BEGIN, txn);
    put(THREAD_FIELD, quoteCached(thread));
    if (snapshot != NO_SNAPSHOT) {
      put(SNAPSHOT_FIELD, snapshot);
    }
    if (name != null) {
      put(NAME_FIELD, quoteCached(name));
    }
    endLine();
  }

  @Override
  public void extend(long txn, long snapshot) {
    line(EXTEND, txn, SNAPSHOT_FIELD, snapshot);
  }

  @Override
  public void read(long txn, long variable, long value) {
    put(READ, txn);
    endWithAccess(variable, value);
  }

  @Override
  public void write(long txn, long variable, long value) {
    put(WRITE, txn);
    endWithAccess(variable, value);
  }

  @Override
  public void undo(long txn, long writes) {
    line(UNDO, txn, WRITES_FIELD, writes);
  }

  @Override
  public void release(long txn, long variable) {
    line(RELEASE, txn, VAR_FIELD, variable);
  }

  @Override
  public void dependOn(long txn, long version) {
    line(DEPEND, txn, VERSION_FIELD, version);
  }

  @Override
  public void tryCommit(long txn) {
    put(TRY_COMMIT, txn);
    endLine();
  }

  @Override
  public void commit(long txn, long version) {
    put(COMMIT, txn);
    if (version != 0) {
      put(VERSION_FIELD, version);
    }
    endLine();
  }

  @Override
  public void abort(long txn) {
    put(ABORT, txn);
    endLine();
  }

  @Override
  public void plainRead(String thread, long variable, long value) {
    put(PLAIN_READ, quoteCached(thread));
    endWithAccess(variable, value);
  }

  @Override
  public void plainWrite(String thread, long variable, long value) {
    put(PLAIN_WRITE, quoteCached(thread));
    endWithAccess(variable, value);
  }

  @Override
  public void fenceBegin(String thread) {
    line(FENCE_BEGIN, thread);
  }

  @Override
  public void fenceEnd(String thread, boolean completed) {
    line(completed ? FENCE_END : FENCE_CANCEL, thread);
  }

  @Override
  public void sync(String thread) {
    line(SYNC, thread);
  }

  /** Writes the line that marks the recording as whole, and closes the stream. */
  @Override
  public void close() throws IOException {
    put("{\"event\":\"end\"".getBytes(UTF_8));
    endLine();
    closeUnfinished();
  }

  /** Closes the stream with no such line, for a recording that has lost events. */
  public void closeUnfinished() throws IOException {
    if (closed) {
      return;
    }
    emptyBuffer();
    closed = true;
    try (out) {
      if (failure != null) {
        throw failure;
      }
      out.flush();
    }
  }

  private void line(byte[] start, long txn, byte[] field, long value) {
    put(start, txn);
    put(field, value);
    endLine();
  }

  private void line(byte[] start, String thread) {
    put(start, quoteCached(thread));
    endLine();
  }

  private void endWithAccess(long variable, long value) {
    put(VAR_FIELD, variable);
    put(VALUE_FIELD, value);
    endLine();
  }

  private void put(byte[] field, long number) {
    put(field);
    size = NumberOutput.outputLong(number, buffer, size);
  }

  private void put(byte[] field, byte[] text) {
    put(field);
    put(text);
  }

  /** Leaves room for a number and the end of the line. Only a long name makes the buffer grow. */
  private void put(byte[] piece) {
    int needed = size + piece.length + LONGEST_NUMBER + 2;
    if (needed > buffer.length) {
      buffer = Arrays.copyOf(buffer, needed + BYTES_PER_WRITE);
    }
    System.arraycopy(piece, 0, buffer, size, piece.length);
    size += piece.length;
  }

  private void endLine() {
    buffer[size++] = '}';
    buffer[size++] = '\n';
    if (size >= BYTES_PER_WRITE) {
      emptyBuffer();
    }
  }

  private void emptyBuffer() {
    try {
      if (!closed && failure == null) {
        out.write(buffer, 0, size);
      }
    } catch (IOException e) {
      failure = e;
    }
    size = 0;
  }

  private byte[] quoteCached(String name) {
    byte[] quoted = quotedNames.get(name);
    if (quoted == null) {
      if (quotedNames.size() == MOST_NAMES_CACHED) {
        quotedNames.clear();
      }
      quoted = quote(name);
      quotedNames.put(name, quoted);
    }
    return quoted;
  }

  private static byte[] quote(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      json.writeString(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static byte[] start(String event, String firstField) {
    return ("{\"event\":\"" + event + "\",\"" + firstField + "\":").getBytes(UTF_8);
  }

  private static byte[] field(String name) {
    return (",\"" + name + "\":").getBytes(UTF_8);
  }
}
