package dev.opaline.checker.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.opaline.checker.MalformedHistoryException;
import dev.opaline.checker.history.Trace;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the lines of a recording: its header, its events, and its end or the lack of one. */
final class RecordingReader {
  private final Text text;
  private final RecordedEvents events = new RecordedEvents();
  private int lastWholeLine;
  private boolean ended;

  private RecordingReader(Text text) {
    this.text = text;
  }

  static Trace read(Text text) throws IOException {
    return new RecordingReader(text).readAll();
  }

  private Trace readAll() throws IOException {
    for (RecordingLine line = next(); line != null; line = next()) {
      if (lastWholeLine == 0) {
        requireHeader(line);
      } else if (ended) {
        throw line.malformed("the recording goes on after its \"end\" line");
      } else if (line.has("format") && !line.has("event")) {
        throw line.malformed("a second recording begins here; check each in a file of its own");
      } else if (line.string("event").equals("end")) {
        ended = true;
      } else {
        events.take(line);
      }
      lastWholeLine = line.number();
    }
    return events.build(
        ended
            ? List.of()
            : List.of("the recording was cut short; it is read up to line " + lastWholeLine
                + ", its last whole one"));
  }

  /** Returns null at the end, which a line that a crash has cut off also is. */
  private @Nullable RecordingLine next() throws IOException {
    int number;
    String line;
    do {
      number = text.line();
      line = text.readLine();
    } while (line != null && line.chars().allMatch(Text::isSpace));
    if (line == null) {
      return null;
    }
    try {
      return new RecordingLine(line, number);
    } catch (JsonProcessingException fault) {
      if (lastWholeLine > 0
          && !ended
          && isFragment(line.strip())
          && text.opening().isEmpty()) {
        return null;
      }
      throw new MalformedHistoryException(number, Json.cause(fault));
    }
  }

  /** A file system that loses the end of a file may leave zeros in its place. */
  private static boolean isFragment(String line) {
    boolean closed = line.endsWith("}") && line.chars().filter(c -> c == '"').count() % 2 == 0;
    return (line.startsWith("{") || line.startsWith("\0")) && !closed;
  }

  private static void requireHeader(RecordingLine line) {
    if (!line.has("format") || !line.string("format").equals(RecordingWriter.FORMAT)) {
      throw line.malformed("a recording must begin with {\"format\":\"%s\",\"version\":%s}"
          .formatted(RecordingWriter.FORMAT, RecordingWriter.VERSION));
    }
    long version = line.integer("version");
    if (version > RecordingWriter.VERSION) {
      throw line.malformed("the recording is of format version " + version + ", and this Opaline"
          + " reads up to version " + RecordingWriter.VERSION + "; use a newer Opaline");
    }
    if (version < 1) {
      throw line.malformed("there is no format version " + version);
    }
  }
}
