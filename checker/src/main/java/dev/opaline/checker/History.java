package dev.opaline.checker;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.opaline.checker.format.Formats;
import dev.opaline.checker.format.HistParser;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.TraceBuilder;
import dev.opaline.checker.history.TracedHistory;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import dev.opaline.checker.order.Budget;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;

/**
 * What some transactions did, in order. It is well formed and immutable.
 *
 * <pre>{@code
 * History history = History.parse("B1 W1(x,1) C1 OK1  B2 R2(x,0) C2 OK2");
 * Verdict verdict = Checker.create().check(history, Condition.OPACITY);
 * }</pre>
 */
public sealed interface History permits TracedHistory {
  /**
   * Reads the {@code .hist} notation.
   *
   * @throws MalformedHistoryException if the text is not a history
   */
  static History parse(String text) {
    return new TracedHistory(HistParser.parse(text));
  }

  /**
   * Reads a {@code .hist} file, a recording, or a Jepsen history in EDN or JSON, gzipped or not.
   * The extension tells which, or else the content. See {@link #warnings} for what was odd but no
   * fault.
   *
   * @throws MalformedHistoryException if the file is not a history, or is empty
   */
  static History read(Path file) throws IOException {
    return new TracedHistory(Formats.read(file, Budget.unlimited()));
  }

  /**
   * As {@link #read(Path)}, for a file that may hold far more than its size shows, as a gzipped one
   * can.
   *
   * @throws TimeoutException if reading takes longer than the limit, and the file has more than a
   *     million characters or so
   * @throws OutOfMemoryError as soon as the heap is four fifths full. It may run the collector to
   *     find out
   */
  static History read(Path file, Duration limit) throws IOException, TimeoutException {
    Budget budget =
        new Budget(NANOSECONDS.convert(limit), Runtime.getRuntime().maxMemory() / 5 * 4);
    try {
      return new TracedHistory(Formats.read(file, budget));
    } catch (Budget.Exhausted late) {
      throw new TimeoutException(late.explanation());
    }
  }

  /** Starts a history to be given event by event. */
  static Builder builder() {
    return new Builder();
  }

  /** Returns what its reader had to say, such as that a recording was cut short. */
  List<String> warnings();

  /**
   * Returns a copy in which each committed transaction that released early is empty, and each of
   * its operations is a committed transaction of its own. A transaction released early if it says
   * so, or if another read its write before it asked to commit.
   *
   * @throws UnsupportedOperationException for a Jepsen history, which does not time its operations
   */
  History decomposed();

  /**
   * Writes the {@code .hist} notation in UTF-8, and leaves the stream open. The notation has no
   * place for an engine's versions.
   *
   * @throws UnsupportedOperationException before writing, for a Jepsen history or one with objects
   */
  void writeHist(OutputStream out) throws IOException;

  /**
   * Writes a recording, as JSON Lines in UTF-8, and leaves the stream open.
   *
   * @throws UnsupportedOperationException before writing, for a Jepsen history or one with objects
   */
  void writeRecording(OutputStream out) throws IOException;

  /**
   * Takes events in real-time order. Transactions are known by their numbers. Each method throws
   * {@link MalformedHistoryException} if its event cannot come next.
   *
   * <pre>{@code
   * History history = History.builder()
   *     .object("jobs", Specification.queue())
   *     .begin(1, "p").call(1, "jobs", new Call("offer", 7, null)).requestCommit(1).commit(1)
   *     .begin(2, "q").call(2, "jobs", new Call("poll", null, 7))
   *     .build();
   * }</pre>
   */
  final class Builder {
    private final TraceBuilder events = new TraceBuilder();
    private final Map<Long, Txn> transactions = new HashMap<>();
    private final Map<String, Variable> variables = new HashMap<>();
    private boolean built;

    private Builder() {}

    /** Declares an object before its first use. Any other name is a register that starts at 0. */
    public Builder object(String name, Specification<?> specification) {
      if (variables.containsKey(name)) {
        throw events.malformed(name + " is already in use");
      }
      variables.put(name, events().object(name, requireNonNull(specification, "specification")));
      return this;
    }

    /** A transaction begins on a thread. */
    public Builder begin(long txn, String thread) {
      if (transactions.containsKey(txn)) {
        throw events.malformed("T" + txn + " begins twice");
      }
      transactions.put(txn, events().begin("T" + txn, requireNonNull(thread, "thread")));
      return this;
    }

    /** It reads a value from a register. */
    public Builder read(long txn, String register, long value) {
      events().read(txn(txn), variable(register), value);
      return this;
    }

    /** It writes a value to a register. */
    public Builder write(long txn, String register, long value) {
      events().write(txn(txn), variable(register), value);
      return this;
    }

    /** It makes a call on an object, and has the response. */
    public Builder call(long txn, String object, Call call) {
      if (!variables.containsKey(object)) {
        throw events.malformed(object + " has not been declared as an object");
      }
      events().call(txn(txn), variable(object), requireNonNull(call, "call"));
      return this;
    }

    /** It releases a register early, and will not use it again. */
    public Builder release(long txn, String register) {
      events().release(txn(txn), variable(register));
      return this;
    }

    /** It asks to commit. */
    public Builder requestCommit(long txn) {
      events().requestCommit(txn(txn));
      return this;
    }

    /** It has committed, after asking to. */
    public Builder commit(long txn) {
      events().commit(txn(txn));
      return this;
    }

    /** It has aborted, with or without asking to commit. */
    public Builder abort(long txn) {
      events().abort(txn(txn));
      return this;
    }

    /** Returns the history. The builder takes no more events. */
    public History build() {
      History history = new TracedHistory(events().build(Trace.Detail.FULL));
      built = true;
      return history;
    }

    private TraceBuilder events() {
      if (built) {
        throw new IllegalStateException("This builder has built its history. Start another.");
      }
      return events;
    }

    private Txn txn(long number) {
      Txn txn = transactions.get(number);
      if (txn == null) {
        throw events.malformed("T" + number + " has not begun");
      }
      return txn;
    }

    private Variable variable(String name) {
      return variables.computeIfAbsent(name, first -> events.register(name, 0, Long::toString));
    }
  }
}
