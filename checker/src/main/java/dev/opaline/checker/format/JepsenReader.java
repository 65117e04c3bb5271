package dev.opaline.checker.format;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.format.JepsenEntry.Action;
import dev.opaline.checker.format.JepsenEntry.Operation;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.Txn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes a trace of a Jepsen history. A transaction begins, does all it does and asks to commit at
 * its invocation, so it may take effect at any time until its completion.
 */
final class JepsenReader {
  private final TraceBuilder trace = new TraceBuilder();
  private final List<JepsenEntry> entries;
  private final JepsenKeys keys = new JepsenKeys(trace);
  private final Function<JepsenEntry, String> naming;
  private final Text text;

  private JepsenReader(List<JepsenEntry> entries, Text text) {
    this.entries = entries;
    this.text = text;
    naming = naming(entries);
    for (JepsenEntry entry : entries) {
      forEach(entry.operations(), operation -> keys.learn(operation, entry));
    }
  }

  static Trace read(Entries source, Text text) throws IOException {
    List<JepsenEntry> entries = JepsenClients.entriesOf(source);
    JepsenReader reader = new JepsenReader(entries, text);
    reader.warnOfMissingProcess();
    boolean timed = entries.stream().anyMatch(entry -> entry.type() == JepsenEntry.Type.INVOKE);
    return timed ? reader.inRealTime() : reader.inSessions();
  }

  /** Among entries that have one it is likely a slip, which would hide faults of thread order. */
  private void warnOfMissingProcess() {
    if (entries.stream().anyMatch(entry -> !entry.process().isEmpty())) {
      entries.stream()
          .filter(entry -> entry.process().isEmpty())
          .findFirst()
          .ifPresent(entry -> trace.warn("line " + entry.line()
              + ": the entry has no :process, though others do, so it has a thread of its own"));
    }
  }

  private Trace inSessions() {
    for (JepsenEntry entry : entries) {
      complete(start(entry, entry), entry);
    }
    return trace.build(Trace.Detail.SESSIONS);
  }

  private Trace inRealTime() {
    Map<Integer, JepsenEntry> completions = completionsByInvocation();
    Map<Integer, Txn> running = new HashMap<>();
    for (JepsenEntry entry : entries) {
      if (entry.type() != JepsenEntry.Type.INVOKE) {
        complete(requireNonNull(running.remove(entry.position())), entry);
        continue;
      }
      JepsenEntry completion = completions.get(entry.position());
      Txn txn = start(entry, completion == null ? entry : completion);
      if (completion == null) {
        trace.abandon(txn);
      } else {
        running.put(completion.position(), txn);
      }
    }
    return trace.build(Trace.Detail.OUTCOMES);
  }

  private Map<Integer, JepsenEntry> completionsByInvocation() {
    Map<Integer, JepsenEntry> completions = new HashMap<>();
    Map<String, JepsenEntry> open = new HashMap<>();
    List<JepsenEntry> nameless = new ArrayList<>();
    boolean warned = false;
    for (JepsenEntry entry : entries) {
      if (entry.type() != JepsenEntry.Type.INVOKE) {
        JepsenEntry invocation =
            entry.process().isEmpty() ? takeOnlyFit(nameless, entry) : open.remove(entry.process());
        if (invocation == null) {
          throw entry.malformed((entry.process().isEmpty() ? "the file" : thread(entry))
              + " has a completion with no invocation");
        }
        completions.put(invocation.position(), entry);
      } else if (entry.process().isEmpty()) {
        nameless.add(entry);
      } else {
        JepsenEntry invocation = open.put(entry.process(), entry);
        if (invocation != null && !warned) {
          warned = true;
          trace.warn("line %s: %s invokes again, so its invocation on line %s never completes"
              .formatted(entry.line(), thread(entry), invocation.line()));
        }
      }
    }
    return completions;
  }

  /** With no process to go by, a completion belongs to the invocation that has its operations. */
  private @Nullable JepsenEntry takeOnlyFit(List<JepsenEntry> open, JepsenEntry completion) {
    text.charge(open.size());
    List<JepsenEntry> fitting = open.stream().filter(completion::fits).limit(2).toList();
    if (fitting.size() > 1) {
      throw completion.malformed(
          "this could complete the invocation on line %s or that on line %s; give them a :process"
              .formatted(fitting.get(0).line(), fitting.get(1).line()));
    }
    open.removeAll(fitting);
    return fitting.isEmpty() ? null : fitting.get(0);
  }

  private Txn start(JepsenEntry first, JepsenEntry last) {
    trace.atLine(first.line());
    String name = naming.apply(last);
    Txn txn =
        trace.begin(name, first.process().isEmpty() ? HistParser.ownThread(name) : thread(first));
    boolean committed = last.type() == JepsenEntry.Type.OK;
    JepsenEntry source = committed || first.operations() == null ? last : first;
    List<Operation> operations = source.operations();
    if (operations == null && last.type() != JepsenEntry.Type.FAIL) {
      throw first.malformed("the entry has no :value, so what it may have written is unknown");
    }
    trace.atLine(source.line());
    forEach(operations, operation -> {
      if (committed || operation.action() != Action.READ) {
        keys.perform(txn, operation);
      }
    });
    trace.atLine(first.line());
    trace.requestCommit(txn);
    return txn;
  }

  private void complete(Txn txn, JepsenEntry completion) {
    trace.atLine(completion.line());
    switch (completion.type()) {
      case OK -> trace.commit(txn);
      case FAIL -> trace.abort(txn);
      default -> trace.abandon(txn);
    }
  }

  private void forEach(@Nullable List<Operation> operations, Consumer<Operation> action) {
    text.charge(operations == null ? 1 : 1 + operations.size());
    if (operations != null) {
      operations.forEach(action);
    }
  }

  private static String thread(JepsenEntry entry) {
    return "process " + entry.process();
  }

  /** Names entries by the first of their index, line and position that tells them all apart. */
  private static Function<JepsenEntry, String> naming(List<JepsenEntry> entries) {
    Set<Long> indices = new HashSet<>();
    if (entries.stream().allMatch(entry -> entry.index() != null && indices.add(entry.index()))) {
      return entry -> "T" + entry.index();
    }
    if (entries.stream().mapToInt(JepsenEntry::line).distinct().count() == entries.size()) {
      return entry -> "T@line" + entry.line();
    }
    return entry -> "T@entry" + entry.position();
  }
}
