package dev.opaline.checker.format;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.event.ValueKind;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a trace of a recording's events. They wait in a queue until the last has come, because an
 * {@code undo} takes back earlier ones, and a {@code sync} counts only if there is a plain access,
 * perhaps a later one. The queue is emptied as the trace grows.
 */
final class RecordedEvents {
  private record Step(int line, Runnable action) {}

  private final TraceBuilder trace = new TraceBuilder();
  private final Queue<Step> steps = new ArrayDeque<>();
  private final Map<Long, Attempt> attempts = new HashMap<>();
  private final Map<Long, Variable> variables = new HashMap<>();
  private final Map<String, String> threads = new HashMap<>();

  /** The threads that are in a transaction or a fence. */
  private final Set<String> busy = new HashSet<>();

  private boolean hasPlainAccess;
  private @Nullable Variable synchronization;

  /** What tells a thread from others. The rest is its name, which can change as it runs. */
  static String identity(String thread) {
    return thread.substring(Math.max(0, thread.lastIndexOf('#')));
  }

  void take(RecordingLine line) {
    String event = line.string("event");
    switch (event) {
      case "declare" -> declare(line);
      case "forget" -> {
        variable(line);
        variables.remove(line.integer("var"));
      }
      case "begin" -> begin(line);
      case "extend" -> attempt(line).snapshot = line.claim("snapshot");
      case "read", "write" -> access(line, event.equals("write"));
      case "undo" -> undo(line);
      case "release", "depend", "try-commit" -> announce(line, event);
      case "commit", "abort" -> end(line, event.equals("commit"));
      case "plain-read", "plain-write" -> plainAccess(line, event.equals("plain-write"));
      case "fence-begin", "fence-end", "fence-cancel" -> fence(line, event);
      case "sync" -> sync(line);
      default -> throw line.malformed("\"" + Limits.excerpt(event) + "\" is not an event");
    }
  }

  Trace build(List<String> warnings) {
    attempts.clear();
    for (Step step = steps.poll(); step != null; step = steps.poll()) {
      trace.atLine(step.line());
      step.action().run();
    }
    warnings.forEach(trace::warn);
    return trace.build(Trace.Detail.FULL);
  }

  private void declare(RecordingLine line) {
    long number = line.integer("var");
    if (variables.containsKey(number)) {
      throw line.malformed("var " + number + " is declared twice");
    }
    String type = line.string("type");
    ValueKind kind = Arrays.stream(ValueKind.values())
        .filter(each -> each.toString().equals(type))
        .findFirst()
        .orElseThrow(() -> line.malformed(
            "the type must be integer, double or object, not \"" + Limits.excerpt(type) + "\""));
    String name = line.has("name") ? line.string("name") : "ref" + number;
    variables.put(number, trace.register(name, line.integer("value"), kind::show));
  }

  private void begin(RecordingLine line) {
    long number = line.integer("txn");
    Attempt attempt = new Attempt(thread(line), line.claim("snapshot"));
    if (attempts.putIfAbsent(number, attempt) != null) {
      throw line.malformed("T" + number + " begins twice");
    }
    busy.add(attempt.thread);
    later(line, () -> {
      attempt.txn = trace.begin("T" + number, attempt.thread);
      trace.claimSnapshot(attempt.txn(), attempt.snapshot);
    });
  }

  private void access(RecordingLine line, boolean writes) {
    Attempt attempt = attempt(line);
    Variable variable = variable(line);
    long value = line.integer("value");
    if (writes) {
      Write write = attempt.write(variable, value);
      later(line, () -> {
        if (!write.undone) {
          trace.write(attempt.txn(), variable, value);
        }
      });
    } else {
      Write own = attempt.latestWrite(variable);
      later(line, () -> {
        // A read that missed its own write is the engine's fault, and must stay to be seen.
        if (own == null || !own.undone || own.value != value) {
          trace.read(attempt.txn(), variable, value);
        }
      });
    }
  }

  private void undo(RecordingLine line) {
    Attempt attempt = attempt(line);
    long count = line.integer("writes");
    if (count < 0 || count > attempt.standing.size()) {
      throw line.malformed("T%s takes back %s writes, but has %s"
          .formatted(line.integer("txn"), count, attempt.standing.size()));
    }
    for (long i = 0; i < count; i++) {
      attempt.undoWrite();
    }
  }

  private void announce(RecordingLine line, String event) {
    Attempt attempt = attempt(line);
    if (event.equals("release")) {
      Variable variable = variable(line);
      later(line, () -> trace.release(attempt.txn(), variable));
    } else if (event.equals("depend")) {
      long version = line.integer("version");
      later(line, () -> trace.dependOn(attempt.txn(), version));
    } else {
      later(line, () -> trace.requestCommit(attempt.txn()));
    }
  }

  private void end(RecordingLine line, boolean commits) {
    Attempt attempt = attempt(line);
    attempt.end(commits ? "committed" : "aborted");
    busy.remove(attempt.thread);
    if (commits) {
      long version = line.claim("version");
      later(line, () -> {
        trace.commit(attempt.txn());
        trace.claimVersion(attempt.txn(), version);
      });
    } else {
      later(line, () -> trace.abort(attempt.txn()));
    }
  }

  private void plainAccess(RecordingLine line, boolean writes) {
    String thread = thread(line);
    Variable variable = variable(line);
    long value = line.integer("value");
    hasPlainAccess = true;
    if (writes) {
      later(line, () -> trace.plainWrite(thread, variable, value));
    } else {
      later(line, () -> trace.plainRead(thread, variable, value));
    }
  }

  private void fence(RecordingLine line, String event) {
    String thread = thread(line);
    if (event.equals("fence-begin")) {
      busy.add(thread);
      later(line, () -> trace.fenceBegin(thread));
      return;
    }
    busy.remove(thread);
    if (event.equals("fence-end")) {
      later(line, () -> trace.fenceEnd(thread));
    } else {
      later(line, () -> trace.fenceCancel(thread));
    }
  }

  /** Happens-before orders all plain accesses, so a harmless one stands for synchronization. */
  private void sync(RecordingLine line) {
    String thread = thread(line);
    if (busy.contains(thread)) {
      return;
    }
    later(line, () -> {
      if (hasPlainAccess) {
        if (synchronization == null) {
          synchronization = trace.register("(synchronization)", 0, Long::toString);
        }
        trace.plainRead(thread, synchronization, 0);
      }
    });
  }

  private void later(RecordingLine line, Runnable action) {
    steps.add(new Step(line.number(), action));
  }

  private String thread(RecordingLine line) {
    String name = line.string("thread");
    return threads.computeIfAbsent(identity(name), first -> name);
  }

  private Attempt attempt(RecordingLine line) {
    long number = line.integer("txn");
    Attempt attempt = attempts.get(number);
    if (attempt == null) {
      throw line.malformed("T" + number + " has not begun");
    }
    if (attempt.ending != null) {
      throw line.malformed("T%s has the event \"%s\" after it has %s"
          .formatted(number, line.string("event"), attempt.ending));
    }
    return attempt;
  }

  private Variable variable(RecordingLine line) {
    long number = line.integer("var");
    Variable variable = variables.get(number);
    if (variable == null) {
      throw line.malformed("var " + number + " has not been declared, or has been forgotten");
    }
    return variable;
  }

  private static final class Write {
    final Variable variable;
    final long value;
    final @Nullable Write overwritten;
    boolean undone;

    Write(Variable variable, long value, @Nullable Write overwritten) {
      this.variable = variable;
      this.value = value;
      this.overwritten = overwritten;
    }
  }

  private static final class Attempt {
    final String thread;
    long snapshot;
    List<Write> standing = new ArrayList<>();
    Map<Variable, Write> latest = new HashMap<>();

    @Nullable
    String ending;

    @Nullable
    Txn txn;

    Attempt(String thread, long snapshot) {
      this.thread = thread;
      this.snapshot = snapshot;
    }

    Txn txn() {
      return requireNonNull(txn);
    }

    @Nullable
    Write latestWrite(Variable variable) {
      return latest.get(variable);
    }

    Write write(Variable variable, long value) {
      Write write = new Write(variable, value, latest.get(variable));
      standing.add(write);
      latest.put(variable, write);
      return write;
    }

    void undoWrite() {
      Write write = standing.remove(standing.size() - 1);
      write.undone = true;
      latest.compute(write.variable, (variable, undone) -> write.overwritten);
    }

    /** Lets go of the tables, which would outweigh the trace if every attempt kept its own. */
    void end(String how) {
      ending = how;
      standing = List.of();
      latest = Map.of();
    }
  }
}
