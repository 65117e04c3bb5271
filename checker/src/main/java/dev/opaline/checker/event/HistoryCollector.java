package dev.opaline.checker.event;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.History;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps every event, to make a {@link History} of them.
 *
 * <p>A history has no nested blocks. So a write that is undone is left out, and so are its own
 * transaction's reads of it. That is known only later, which is why events are kept as steps and
 * not given to the builder as they come.
 */
public final class HistoryCollector implements EventSink {
  /** A transactional write. It hides the transaction's earlier write to that variable, if any. */
  private static final class Write {
    final long variable;
    final long value;
    final @Nullable Write hidden;
    boolean undone;

    Write(long variable, long value, @Nullable Write hidden) {
      this.variable = variable;
      this.value = value;
      this.hidden = hidden;
    }
  }

  private record Running(String thread, Deque<Write> writes, Map<Long, @Nullable Write> latest) {}

  private final List<Runnable> steps = new ArrayList<>();
  private final Map<Long, Running> running = new HashMap<>();
  private final Map<String, Long> busyThreads = new HashMap<>();
  private boolean hasPlainAccesses;
  private boolean hasEvents;

  private final TraceBuilder trace = new TraceBuilder();
  private final Map<Long, Txn> transactions = new HashMap<>();
  private final Map<Long, Variable> variables = new HashMap<>();

  /** Creates a collector that has seen no event. */
  public HistoryCollector() {}

  /** Returns nothing if nothing happened. Call it once, after the last event. */
  public Optional<History> build() {
    steps.forEach(Runnable::run);
    return hasEvents ? Optional.of(Histories.of(trace.build(Trace.Detail.FULL))) : Optional.empty();
  }

  @Override
  public void declare(long variable, @Nullable String name, ValueKind kind, long initial) {
    variables.put(
        variable, trace.register(name == null ? "ref #" + variable : name, initial, kind::show));
  }

  @Override
  public void forget(long variable) {}

  @Override
  public void begin(long id, String thread, long snapshot) {
    running.put(id, new Running(thread, new ArrayDeque<>(), new HashMap<>()));
    busyThreads.put(thread, id);
    add(() -> transactions.put(id, trace.begin("T" + id, thread)));
    if (snapshot != NO_SNAPSHOT) {
      extend(id, snapshot);
    }
  }

  @Override
  public void extend(long id, long snapshot) {
    add(() -> trace.claimSnapshot(txn(id), Math.max(snapshot, txn(id).snapshot())));
  }

  @Override
  public void read(long id, long variable, long value) {
    Write own = running(id).latest().get(variable);
    add(() -> {
      // A read that missed its own write is a fault, and must stay to be found.
      if (own == null || !own.undone || own.value != value) {
        trace.read(txn(id), variable(variable), value);
      }
    });
  }

  @Override
  public void write(long id, long variable, long value) {
    Running txn = running(id);
    Write write = new Write(variable, value, txn.latest().get(variable));
    txn.writes().push(write);
    txn.latest().put(variable, write);
    add(() -> {
      if (!write.undone) {
        trace.write(txn(id), variable(variable), value);
      }
    });
  }

  @Override
  public void undo(long id, long writes) {
    Running txn = running(id);
    for (long i = 0; i < writes; i++) {
      Write write = txn.writes().pop();
      write.undone = true;
      txn.latest().put(write.variable, write.hidden);
    }
  }

  @Override
  public void release(long id, long variable) {
    add(() -> trace.release(txn(id), variable(variable)));
  }

  @Override
  public void dependOn(long id, long version) {
    add(() -> trace.dependOn(txn(id), version));
  }

  @Override
  public void tryCommit(long id) {
    add(() -> trace.requestCommit(txn(id)));
  }

  @Override
  public void commit(long id, long version) {
    end(id);
    add(() -> {
      if (version != 0) {
        trace.claimVersion(txn(id), version);
      }
      trace.commit(txn(id));
    });
  }

  @Override
  public void abort(long id) {
    end(id);
    add(() -> trace.abort(txn(id)));
  }

  @Override
  public void plainRead(String thread, long variable, long value) {
    String actor = plainActor(thread);
    add(() -> trace.plainRead(actor, variable(variable), value));
  }

  @Override
  public void plainWrite(String thread, long variable, long value) {
    String actor = plainActor(thread);
    add(() -> trace.plainWrite(actor, variable(variable), value));
  }

  @Override
  public void fenceBegin(String thread) {
    add(() -> trace.fenceBegin(thread));
  }

  @Override
  public void fenceEnd(String thread, boolean completed) {
    add(completed ? () -> trace.fenceEnd(thread) : () -> trace.fenceCancel(thread));
  }

  /**
   * A plain read of a variable that nobody writes takes a place among the plain accesses and does
   * nothing else. With no others to order, it would only make the history seem to be a mixed one.
   */
  @Override
  public void sync(String thread) {
    steps.add(() -> {
      if (hasPlainAccesses) {
        trace.plainRead(
            thread,
            variables.computeIfAbsent(
                0L, unused -> trace.register("(synchronization)", 0, Long::toString)),
            0);
      }
    });
  }

  /** A history allows no plain access inside a transaction, so one there is made beside it. */
  private String plainActor(String thread) {
    hasPlainAccesses = true;
    return busyThreads.containsKey(thread) ? thread + "/plain" : thread;
  }

  private void end(long id) {
    busyThreads.remove(running(id).thread());
    running.remove(id);
  }

  private void add(Runnable step) {
    hasEvents = true;
    steps.add(step);
  }

  private Running running(long id) {
    return requireNonNull(running.get(id));
  }

  private Txn txn(long id) {
    return requireNonNull(transactions.get(id));
  }

  private Variable variable(long id) {
    return requireNonNull(variables.get(id));
  }
}
