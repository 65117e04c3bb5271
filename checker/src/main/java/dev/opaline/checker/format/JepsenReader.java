package dev.opaline.checker.format;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.MalformedHistoryException;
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
import java.util.function.Function;

/**
 * Makes a trace of a Jepsen history. A transaction begins, does all it does and asks to commit at
 * its invocation, so it may take effect at any time until its completion.
 */
final class JepsenReader {
  private final TraceBuilder trace = new TraceBuilder();
  private final List<JepsenEntry> entries;
  private final JepsenKeys keys;
  private final Function<JepsenEntry, String> naming;

  private JepsenReader(List<JepsenEntry> entries) {
    this.entries = entries;
    keys = new JepsenKeys(trace, entries);
    naming = naming(entries);
  }

  static Trace read(Entries source) throws IOException {
    List<JepsenEntry> entries = new ArrayList<>();
    int position = 0;
    for (Object value = source.next(); value != null; value = source.next()) {
      JepsenEntry entry = JepsenEntry.of(value, source.line(), ++position);
      if (entry != null) {
        entries.add(entry);
      }
    }
    if (entries.isEmpty() && position > 0) {
      throw new MalformedHistoryException(
          0, "the history is empty: no entry has an integer as its process");
    }
    JepsenReader reader = new JepsenReader(entries);
    boolean timed = entries.stream().anyMatch(entry -> entry.type() == JepsenEntry.Type.INVOKE);
    return timed ? reader.inRealTime() : reader.inSessions();
  }

  private Trace inSessions() {
    for (JepsenEntry entry : entries) {
      complete(start(entry, entry), entry);
    }
    return trace.build(Trace.Detail.SESSIONS);
  }

  private Trace inRealTime() {
    Map<Integer, JepsenEntry> completions = completionsByInvocation();
    Map<String, Txn> running = new HashMap<>();
    for (JepsenEntry entry : entries) {
      if (entry.type() != JepsenEntry.Type.INVOKE) {
        complete(requireNonNull(running.remove(entry.process())), entry);
        continue;
      }
      JepsenEntry completion = completions.get(entry.position());
      Txn txn = start(entry, completion == null ? entry : completion);
      if (completion == null) {
        trace.abandon(txn);
      } else {
        running.put(entry.process(), txn);
      }
    }
    return trace.build(Trace.Detail.OUTCOMES);
  }

  private Map<Integer, JepsenEntry> completionsByInvocation() {
    Map<Integer, JepsenEntry> completions = new HashMap<>();
    Map<String, JepsenEntry> open = new HashMap<>();
    boolean warned = false;
    for (JepsenEntry entry : entries) {
      JepsenEntry invocation = open.remove(entry.process());
      if (entry.type() == JepsenEntry.Type.INVOKE) {
        open.put(entry.process(), entry);
        if (invocation != null && !warned) {
          warned = true;
          trace.warn("line %s: %s invokes again, so its invocation on line %s never completes"
              .formatted(entry.line(), entry.process(), invocation.line()));
        }
      } else if (invocation == null) {
        throw entry.malformed(entry.process() + " has a completion with no invocation");
      } else {
        completions.put(invocation.position(), entry);
      }
    }
    return completions;
  }

  private Txn start(JepsenEntry first, JepsenEntry last) {
    trace.atLine(first.line());
    Txn txn = trace.begin(naming.apply(last), first.process());
    boolean committed = last.type() == JepsenEntry.Type.OK;
    JepsenEntry source = committed || first.operations() == null ? last : first;
    List<Operation> operations = source.operations();
    if (operations == null && last.type() != JepsenEntry.Type.FAIL) {
      throw first.malformed("the entry has no :value, so what it may have written is unknown");
    }
    trace.atLine(source.line());
    for (Operation operation : operations == null ? List.<Operation>of() : operations) {
      if (committed || operation.action() != Action.READ) {
        keys.perform(txn, operation);
      }
    }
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
