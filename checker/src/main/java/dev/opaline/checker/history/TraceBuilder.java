package dev.opaline.checker.history;

import dev.opaline.checker.Call;
import dev.opaline.checker.MalformedHistoryException;
import dev.opaline.checker.Specification;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Trace.Detail;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes events in real-time order, and throws {@link MalformedHistoryException} at the first that
 * no well-formed history could have there.
 */
public final class TraceBuilder {
  private final List<Event> events = new ArrayList<>();
  private final List<Txn> transactions = new ArrayList<>();
  private final List<Variable> variables = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();

  private final Map<String, Txn> running = new HashMap<>();
  private final Set<Txn> unended = new LinkedHashSet<>();
  private final Map<String, Txn> lastEnded = new HashMap<>();
  private final Map<String, Event> openFences = new HashMap<>();
  private final Map<Txn, Set<Variable>> released = new HashMap<>();
  private int line;

  public TraceBuilder() {}

  /** Sets the line of the events, and of any fault, that follow. */
  public void atLine(int number) {
    line = number;
  }

  public MalformedHistoryException malformed(String cause) {
    return new MalformedHistoryException(line, cause);
  }

  public void warn(String warning) {
    warnings.add(warning);
  }

  /** Adds a register. {@code values} puts its values in words. */
  public Variable register(String name, long initial, LongFunction<String> values) {
    return add(new Variable(variables.size(), name, initial, values, null));
  }

  public Variable object(String name, Specification<?> specification) {
    return add(new Variable(variables.size(), name, 0, Long::toString, specification));
  }

  public Txn begin(String name, String thread) {
    requireIdle(thread, name + " begins");
    Txn txn = newTxn(name, thread);
    running.put(thread, txn);
    unended.add(txn);
    add(Kind.BEGIN, txn, null, 0, null);
    return txn;
  }

  public void read(Txn txn, Variable variable, long value) {
    operate(Kind.READ, txn, variable, value, null);
  }

  public void write(Txn txn, Variable variable, long value) {
    operate(Kind.WRITE, txn, variable, value, null);
  }

  public void call(Txn txn, Variable object, Call call) {
    operate(Kind.CALL, txn, object, 0, call);
  }

  public void release(Txn txn, Variable variable) {
    requireLive(txn, "releases " + variable);
    released.computeIfAbsent(txn, first -> new HashSet<>()).add(variable);
    add(Kind.RELEASE, txn, variable, 0, null);
  }

  public void dependOn(Txn txn, long version) {
    requireLive(txn, "depends on another");
    add(Kind.DEPEND, txn, null, version, null);
  }

  public void requestCommit(Txn txn) {
    requireLive(txn, "asks to commit");
    txn.request = events.size();
    add(Kind.REQUEST_COMMIT, txn, null, 0, null);
  }

  public void commit(Txn txn) {
    requireUnended(txn, "commits");
    if (txn.request == Txn.NEVER) {
      throw malformed(txn + " commits without having asked to");
    }
    txn.commits = true;
    end(Kind.COMMIT, txn);
  }

  public void abort(Txn txn) {
    requireUnended(txn, "aborts");
    end(Kind.ABORT, txn);
  }

  /** Frees the thread of a transaction that will never be heard of again. */
  public void abandon(Txn txn) {
    running.remove(txn.thread(), txn);
  }

  public void claimSnapshot(Txn txn, long snapshot) {
    txn.snapshot = snapshot;
  }

  public void claimVersion(Txn txn, long version) {
    txn.version = version;
  }

  public void plainRead(String thread, Variable variable, long value) {
    requireIdle(thread, "a plain read comes");
    plain(Kind.READ, thread, variable, value);
  }

  public void plainWrite(String thread, Variable variable, long value) {
    requireIdle(thread, "a plain write comes");
    plain(Kind.WRITE, thread, variable, value);
  }

  /**
   * A plain read or write that may come inside a block, as a recording's can. There it gets a
   * thread of its own, since a serial order may need it on either side of its {@link Txn#host}.
   */
  public void plainAccessAnywhere(Kind kind, String thread, Variable variable, long value) {
    Txn block = running.get(thread);
    String actor = block == null ? thread : thread + "/plain";
    requireIdle(actor, kind == Kind.READ ? "a plain read comes" : "a plain write comes");
    plain(kind, actor, variable, value).txn().block = block;
  }

  /** Whether a thread is in neither a transaction nor a fence. */
  public boolean isIdle(String thread) {
    return !running.containsKey(thread) && !openFences.containsKey(thread);
  }

  public boolean isEmpty() {
    return events.isEmpty();
  }

  public void fenceBegin(String thread) {
    requireIdle(thread, "a fence begins");
    openFences.put(thread, plain(Kind.FENCE_BEGIN, thread, null, 0));
  }

  public void fenceEnd(String thread) {
    Event begin = closeFence(thread);
    Txn oldest = unended.isEmpty() ? null : unended.iterator().next();
    if (oldest != null && oldest.begin() < begin.time()) {
      throw malformed("the fence of thread %s ends too soon: %s was running when it began, and has"
              .formatted(thread, oldest)
          + " not ended");
    }
    plain(Kind.FENCE_END, thread, null, 0);
  }

  /** Frees a thread that has given up waiting for its fence. */
  public void fenceCancel(String thread) {
    closeFence(thread);
  }

  /** Ends the building. The trace shares this builder's lists. */
  public Trace build(Detail detail) {
    if (events.isEmpty()) {
      throw new MalformedHistoryException(0, "the history is empty");
    }
    return new Trace(events, transactions, variables, detail, warnings);
  }

  private Event closeFence(String thread) {
    Event begin = openFences.remove(thread);
    if (begin == null) {
      throw malformed("thread " + thread + " ends a fence that it has not begun");
    }
    return begin;
  }

  private void operate(Kind kind, Txn txn, Variable variable, long value, @Nullable Call call) {
    if (txn.request != Txn.NEVER || txn.end != Txn.NEVER) {
      requireLive(txn, "uses " + variable);
    }
    if (!released.isEmpty() && released.getOrDefault(txn, Set.of()).contains(variable)) {
      throw malformed(txn + " uses " + variable + " after releasing it");
    }
    if ((call == null) != (variable.specification() == null)) {
      throw malformed(variable + " is used both as a register and as an object");
    }
    add(kind, txn, variable, value, call);
  }

  private Event plain(Kind kind, String thread, @Nullable Variable variable, long value) {
    Txn txn = newTxn(null, thread);
    txn.request = txn.begin();
    txn.end = txn.begin();
    txn.commits = true;
    lastEnded.put(thread, txn);
    return add(kind, txn, variable, value, null);
  }

  private Txn newTxn(@Nullable String name, String thread) {
    Txn previous = lastEnded.get(thread);
    // One copy of a thread's name serves all its transactions.
    String shared = previous == null ? thread : previous.thread();
    Txn txn = new Txn(transactions.size(), name, shared, events.size(), previous);
    transactions.add(txn);
    return txn;
  }

  private void end(Kind kind, Txn txn) {
    txn.end = events.size();
    running.remove(txn.thread(), txn);
    unended.remove(txn);
    released.remove(txn);
    lastEnded.put(txn.thread(), txn);
    add(kind, txn, null, 0, null);
  }

  private void requireIdle(String thread, String what) {
    Txn other = running.get(thread);
    if (other != null) {
      throw malformed(
          "%s while %s is running on the same thread, %s".formatted(what, other, thread));
    }
    if (openFences.containsKey(thread)) {
      throw malformed("%s while its thread, %s, is in a fence".formatted(what, thread));
    }
  }

  private void requireLive(Txn txn, String what) {
    requireUnended(txn, what);
    if (txn.request != Txn.NEVER) {
      throw malformed(txn + " " + what + " after it has asked to commit");
    }
  }

  private void requireUnended(Txn txn, String what) {
    if (txn.end != Txn.NEVER) {
      throw malformed(
          txn + " " + what + " after it has " + (txn.commits ? "committed" : "aborted"));
    }
  }

  private Variable add(Variable variable) {
    variables.add(variable);
    return variable;
  }

  private Event add(
      Kind kind, Txn txn, @Nullable Variable variable, long value, @Nullable Call call) {
    Event event = new Event(events.size(), kind, txn, variable, value, call, line);
    events.add(event);
    txn.events.add(event);
    return event;
  }
}
