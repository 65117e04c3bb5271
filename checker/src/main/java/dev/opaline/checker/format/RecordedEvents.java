package dev.opaline.checker.format;

import dev.opaline.checker.MalformedHistoryException;
import dev.opaline.checker.event.HistoryCollector;
import dev.opaline.checker.event.ValueKind;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TracedHistory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells a recording's lines to a {@link HistoryCollector}, which trusts what they refer to. */
final class RecordedEvents {
  private final HistoryCollector history = new HistoryCollector();
  private final Map<Long, String> endings = new HashMap<>();
  private final Map<String, String> threads = new HashMap<>();

  /** What tells a thread from others. The rest is its name, which can change as it runs. */
  static String identity(String thread) {
    return thread.substring(Math.max(0, thread.lastIndexOf('#')));
  }

  void take(RecordingLine line) {
    history.atLine(line.number());
    String event = line.string("event");
    switch (event) {
      case "declare" -> declare(line);
      case "forget" -> history.forget(variable(line));
      case "begin" -> begin(line);
      case "extend" -> history.extend(txn(line), line.claim("snapshot"));
      case "read" -> history.read(txn(line), variable(line), line.integer("value"));
      case "write" -> history.write(txn(line), variable(line), line.integer("value"));
      case "undo" -> undo(line);
      case "release" -> history.release(txn(line), variable(line));
      case "depend" -> history.dependOn(txn(line), line.integer("version"));
      case "try-commit" -> history.tryCommit(txn(line));
      case "commit" -> history.commit(ending(line, "committed"), line.claim("version"));
      case "abort" -> history.abort(ending(line, "aborted"));
      case "plain-read" -> history.plainRead(thread(line), variable(line), line.integer("value"));
      case "plain-write" -> history.plainWrite(thread(line), variable(line), line.integer("value"));
      case "fence-begin" -> history.fenceBegin(thread(line));
      case "fence-end" -> history.fenceEnd(thread(line), true);
      case "fence-cancel" -> history.fenceEnd(thread(line), false);
      case "sync" -> history.sync(thread(line));
      default -> throw line.malformed("\"" + Limits.excerpt(event) + "\" is not an event");
    }
  }

  Trace build(List<String> warnings) {
    endings.clear();
    warnings.forEach(history::warn);
    return history
        .build()
        .map(TracedHistory::traceOf)
        .orElseThrow(() -> new MalformedHistoryException(0, "the history is empty"));
  }

  private void declare(RecordingLine line) {
    long number = line.integer("var");
    if (history.knows(number)) {
      throw line.malformed("var " + number + " is declared twice");
    }
    String type = line.string("type");
    ValueKind kind = Arrays.stream(ValueKind.values())
        .filter(each -> each.toString().equals(type))
        .findFirst()
        .orElseThrow(() -> line.malformed(
            "the type must be integer, double or object, not \"" + Limits.excerpt(type) + "\""));
    String name = line.has("name") ? line.string("name") : "ref" + number;
    history.declare(number, name, kind, line.integer("value"));
  }

  private void begin(RecordingLine line) {
    long number = line.integer("txn");
    if (history.isRunning(number) || endings.containsKey(number)) {
      throw line.malformed("T" + number + " begins twice");
    }
    history.begin(number, thread(line), line.claim("snapshot"), line.label("name"));
  }

  private void undo(RecordingLine line) {
    long txn = txn(line);
    long count = line.integer("writes");
    if (count < 0 || count > history.standingWrites(txn)) {
      throw line.malformed("T%s takes back %s writes, but has %s"
          .formatted(txn, count, history.standingWrites(txn)));
    }
    history.undo(txn, count);
  }

  private long ending(RecordingLine line, String how) {
    long txn = txn(line);
    endings.put(txn, how);
    return txn;
  }

  private String thread(RecordingLine line) {
    String name = line.string("thread");
    return threads.computeIfAbsent(identity(name), first -> name);
  }

  private long txn(RecordingLine line) {
    long number = line.integer("txn");
    if (history.isRunning(number)) {
      return number;
    }
    throw line.malformed(
        endings.containsKey(number)
            ? "T%s has the event \"%s\" after it has %s"
                .formatted(number, line.string("event"), endings.get(number))
            : "T" + number + " has not begun");
  }

  private long variable(RecordingLine line) {
    long number = line.integer("var");
    if (!history.knows(number)) {
      throw line.malformed("var " + number + " has not been declared, or has been forgotten");
    }
    return number;
  }
}
