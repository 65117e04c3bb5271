package dev.opaline.checker.event;

import static java.util.Objects.requireNonNull;

import dev.opaline.checker.History;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.TracedHistory;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link History} of a recording's events, whether they come from a run or from a file.
 *
 * <p>A history has no nested blocks. So a write that is undone is left out, and so are its own
 * transaction's reads of it. And a sync counts only if there is a plain access. Both are known only
 * later, so events wait as steps in a queue, which is emptied as the history grows.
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

  /** What the steps of one transaction share. */
  private static final class Attempt {
    @Nullable
    Txn txn;

    Txn txn() {
      return requireNonNull(txn);
    }
  }

  private record Running(Attempt attempt, Deque<Write> writes, Map<Long, @Nullable Write> latest) {}

  private record Step(int line, Runnable action) {}

  private final Queue<Step> steps = new ArrayDeque<>();
  private final Map<Long, Running> running = new HashMap<>();
  private final Map<Long, Variable> variables = new HashMap<>();
  private final TraceBuilder trace = new TraceBuilder();
  private @Nullable Variable synchronization;
  private boolean hasPlainAccesses;
  private int line;

  /** Creates a collector that has seen no event. */
  public HistoryCollector() {}

  /** Sets the line in a file of the events that follow. */
  public void atLine(int number) {
    line = number;
  }

  /** Notes something that the history's user should be told. */
  public void warn(String warning) {
    trace.warn(warning);
  }

  /** Whether a variable has been declared, and not forgotten. */
  public boolean knows(long variable) {
    return variables.containsKey(variable);
  }

  /** Whether a transaction has begun, and not ended. */
  public boolean isRunning(long id) {
    return running.containsKey(id);
  }

  /** The most writes that a running transaction could take back. */
  public int standingWrites(long id) {
    return running(id).writes().size();
  }

  /** Returns nothing if nothing happened. Call it once, after the last event. */
  public Optional<History> build() {
    for (Step step = steps.poll(); step != null; step = steps.poll()) {
      trace.atLine(step.line());
      step.action().run();
    }
    return trace.isEmpty()
        ? Optional.empty()
        : Optional.of(new TracedHistory(trace.build(Trace.Detail.FULL)));
  }

  @Override
  public void declare(long variable, @Nullable String name, ValueKind kind, long initial) {
    variables.put(
        variable, trace.register(name == null ? "ref #" + variable : name, initial, kind::show));
  }

  @Override
  public void forget(long variable) {
    variables.remove(variable);
  }

  @Override
  public void begin(long id, String thread, long snapshot, @Nullable String name) {
    Attempt attempt = new Attempt();
    running.put(id, new Running(attempt, new ArrayDeque<>(), new HashMap<>()));
    later(() -> {
      attempt.txn = trace.begin(EventSink.label(id, name), thread);
      trace.claimSnapshot(attempt.txn(), snapshot == NO_SNAPSHOT ? Txn.UNCLAIMED : snapshot);
    });
  }

  @Override
  public void extend(long id, long snapshot) {
    later(id, txn -> trace.claimSnapshot(txn, Math.max(snapshot, txn.snapshot())));
  }

  @Override
  public void read(long id, long number, long value) {
    Variable variable = variable(number);
    Write own = running(id).latest().get(number);
    later(id, txn -> {
      // A read that missed its own write is a fault, and must stay to be found.
      if (own == null || !own.undone || own.value != value) {
        trace.read(txn, variable, value);
      }
    });
  }

  @Override
  public void write(long id, long number, long value) {
    Variable variable = variable(number);
    Running writer = running(id);
    Write write = new Write(number, value, writer.latest().get(number));
    writer.writes().push(write);
    writer.latest().put(number, write);
    later(id, txn -> {
      if (!write.undone) {
        trace.write(txn, variable, value);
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
  public void release(long id, long number) {
    Variable variable = variable(number);
    later(id, txn -> trace.release(txn, variable));
  }

  @Override
  public void dependOn(long id, long version) {
    later(id, txn -> trace.dependOn(txn, version));
  }

  @Override
  public void tryCommit(long id) {
    later(id, trace::requestCommit);
  }

  @Override
  public void commit(long id, long version) {
    later(id, txn -> {
      trace.claimVersion(txn, version > 0 ? version : Txn.UNCLAIMED);
      trace.commit(txn);
    });
    running.remove(id);
  }

  @Override
  public void abort(long id) {
    later(id, trace::abort);
    running.remove(id);
  }

  @Override
  public void plainRead(String thread, long number, long value) {
    accessPlainly(Kind.READ, thread, variable(number), value);
  }

  @Override
  public void plainWrite(String thread, long number, long value) {
    accessPlainly(Kind.WRITE, thread, variable(number), value);
  }

  @Override
  public void fenceBegin(String thread) {
    later(() -> trace.fenceBegin(thread));
  }

  @Override
  public void fenceEnd(String thread, boolean completed) {
    later(completed ? () -> trace.fenceEnd(thread) : () -> trace.fenceCancel(thread));
  }

  /**
   * A plain read of a variable that nobody writes takes a place among the plain accesses and does
   * nothing else. With no others to order, it would only make the history seem to be a mixed one.
   */
  @Override
  public void sync(String thread) {
    later(() -> {
      if (hasPlainAccesses && trace.isIdle(thread)) {
        if (synchronization == null) {
          synchronization = trace.register("(synchronization)", 0, Long::toString);
        }
        trace.plainRead(thread, synchronization, 0);
      }
    });
  }

  private void accessPlainly(Kind kind, String thread, Variable variable, long value) {
    hasPlainAccesses = true;
    later(() -> trace.plainAccessAnywhere(kind, thread, variable, value));
  }

  private void later(long id, Consumer<Txn> action) {
    Attempt attempt = running(id).attempt();
    later(() -> action.accept(attempt.txn()));
  }

  private void later(Runnable action) {
    steps.add(new Step(line, action));
  }

  private Running running(long id) {
    return requireNonNull(running.get(id));
  }

  private Variable variable(long number) {
    return requireNonNull(variables.get(number));
  }
}
