package dev.opaline.litmus.log;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.IntSupplier;
import java.util.function.Predicate;

/** What the threads of one run did, as the program sees it. One thread writes at a time. */
public final class Log {
  private static final int PLAIN = 0;
  private static final long LABEL_STEP = 1_000;

  /** The kinds of entry, with their {@code .hist} notation and their words. */
  private enum Kind {
    BEGIN("B{txn}@{thread}", "begins T{txn}"),
    READ("R{txn}({variable},{value})", "reads {value} from {variable}"),
    WRITE("W{txn}({variable},{value})", "writes {value} to {variable}"),
    ADD("", "adds {value} to {variable}"),
    RELEASE("E{txn}({variable})", "releases {variable}"),
    REQUEST("C{txn}", "asks to commit T{txn}"),
    COMMIT("OK{txn}", "has committed T{txn}"),
    ABORT("A{txn}", "has aborted T{txn}"),
    PLAIN_READ("r@{thread}({variable},{value})", "reads {value} from {variable}, plainly"),
    PLAIN_WRITE("w@{thread}({variable},{value})", "writes {value} to {variable}, plainly"),
    FENCE("FB@{thread} FE@{thread}", "has passed its fence"),
    FAULT("", "faults");

    final String notation;
    final String words;

    Kind(String notation, String words) {
      this.notation = notation;
      this.words = words;
    }
  }

  private record Entry(int time, Kind kind, int txn, String thread, String variable, long value) {
    Scope scope() {
      if (kind == Kind.COMMIT || kind == Kind.ABORT) {
        return Scope.ENDING;
      }
      return txn == PLAIN ? Scope.PLAIN : Scope.TRANSACTION;
    }

    String format(String pattern, long shown) {
      return pattern
          .replace("{txn}", Integer.toString(txn))
          .replace("{value}", Long.toString(shown))
          .replace("{thread}", thread)
          .replace("{variable}", variable);
    }
  }

  /** Where a step is taken. */
  public enum Scope {
    PLAIN,
    TRANSACTION,
    /** It commits or aborts a transaction. */
    ENDING,
    /** It is the engine's own, and the program cannot see it. */
    ENGINE
  }

  /** A line for people, and when it happened. */
  public record Line(int time, String thread, String words, Scope scope) {}

  private final List<Entry> entries = new ArrayList<>();
  private int transactions;

  public Log() {}

  /** Entries with equal times keep the order in which they were written. */
  public Writer writer(String thread, IntSupplier clock) {
    return new Writer(thread, clock);
  }

  public List<Line> lines() {
    return inOrder().stream()
        .map(entry -> new Line(
            entry.time(),
            entry.thread(),
            entry.format(entry.kind().words, entry.value()),
            entry.scope()))
        .toList();
  }

  /**
   * The history of a run in which transactions go one at a time, with the unique writes for which
   * races are defined. Initial values are 0, and a value that would not be unique has thousands
   * added to make it its own.
   */
  public String historyWithUniqueWrites() {
    Set<Map.Entry<String, Long>> used = new HashSet<>();
    Map<String, Long> labels = new HashMap<>();
    Map<String, Long> atBegin = Map.of();
    StringJoiner history = new StringJoiner(" ");
    for (Entry entry : inOrder()) {
      switch (entry.kind()) {
        case BEGIN -> atBegin = Map.copyOf(labels);
        case ABORT -> labels = new HashMap<>(atBegin);
        case WRITE, PLAIN_WRITE -> {
          long label = entry.value();
          while (label == 0 || !used.add(Map.entry(entry.variable(), label))) {
            label += LABEL_STEP;
          }
          labels.put(entry.variable(), label);
        }
        default -> {}
      }
      history.add(entry.format(entry.kind().notation, labels.getOrDefault(entry.variable(), 0L)));
    }
    return history.toString();
  }

  /**
   * The history without its fences, whose ends a program cannot time. A first transaction sets the
   * initial values that are not 0. A variable that is added to is left out, since the program does
   * not learn the sums.
   *
   * @param keepsPlain if not, it leaves out the plain accesses, and the variables that they write
   */
  public String history(Map<String, Long> initial, boolean keepsPlain) {
    Set<String> hidden = variables(
        entry -> entry.kind() == Kind.ADD || (!keepsPlain && entry.kind() == Kind.PLAIN_WRITE));
    String setUp = initial.entrySet().stream()
        .filter(each -> each.getValue() != 0)
        .map(each -> "W0(" + each.getKey() + "," + each.getValue() + ") ")
        .collect(joining());
    return (setUp.isEmpty() ? "" : "B0 " + setUp + "C0 OK0 ")
        + inOrder().stream()
            .filter(entry -> entry.txn() != PLAIN || (keepsPlain && entry.kind() != Kind.FENCE))
            .filter(entry -> entry.kind() != Kind.FAULT && !hidden.contains(entry.variable()))
            .map(entry -> entry.format(entry.kind().notation, entry.value()))
            .collect(joining(" "));
  }

  private Set<String> variables(Predicate<Entry> where) {
    return entries.stream()
        .filter(where)
        .map(Entry::variable)
        .filter(name -> !name.isEmpty())
        .collect(toSet());
  }

  private List<Entry> inOrder() {
    return entries.stream().sorted(Comparator.comparingInt(Entry::time)).toList();
  }

  /** Writes one thread's entries. A nested block is part of its transaction. */
  public final class Writer {
    private final String thread;
    private final IntSupplier clock;

    /** For each open block, if it is a nested one, the entries that undoing it would remove. */
    private final Deque<List<Entry>> blocks = new ArrayDeque<>();

    private int txn = PLAIN;

    private Writer(String thread, IntSupplier clock) {
      this.thread = thread;
      this.clock = clock;
    }

    public int depth() {
      return blocks.size();
    }

    public void enter() {
      if (blocks.isEmpty()) {
        txn = ++transactions;
        add(Kind.BEGIN, "", 0);
      }
      blocks.push(new ArrayList<>());
    }

    public void read(String variable, long value) {
      Entry read = add(txn == PLAIN ? Kind.PLAIN_READ : Kind.READ, variable, value);
      // A read of a nested block's write goes when that write does.
      blocks.stream()
          .filter(block -> block.stream().anyMatch(entry -> entry.variable().equals(variable)))
          .findFirst()
          .ifPresent(block -> block.add(read));
    }

    public void write(String variable, long value) {
      undoable(add(txn == PLAIN ? Kind.PLAIN_WRITE : Kind.WRITE, variable, value));
    }

    public void addition(String variable, long amount) {
      undoable(add(Kind.ADD, variable, amount));
    }

    private void undoable(Entry entry) {
      if (blocks.size() > 1) {
        blocks.element().add(entry);
      }
    }

    public void release(String variable) {
      add(Kind.RELEASE, variable, 0);
    }

    public void requestCommit() {
      if (blocks.size() == 1) {
        add(Kind.REQUEST, "", 0);
      }
    }

    public void commit() {
      List<Entry> block = blocks.pop();
      if (blocks.isEmpty()) {
        end(Kind.COMMIT);
      } else if (blocks.size() > 1) {
        blocks.element().addAll(block);
      }
    }

    /** Ends the innermost block. */
    public void abort() {
      List<Entry> block = blocks.pop();
      if (blocks.isEmpty()) {
        end(Kind.ABORT);
      } else {
        block.forEach(undone -> entries.remove(entries.lastIndexOf(undone)));
      }
    }

    /** Takes back the beginning of an attempt that turned out not to be made. */
    public void forgetAttempt() {
      entries.removeIf(entry -> entry.txn() == txn);
      blocks.clear();
      txn = PLAIN;
    }

    public void fence() {
      add(Kind.FENCE, "", 0);
    }

    public void fault() {
      add(Kind.FAULT, "", 0);
    }

    private void end(Kind kind) {
      add(kind, "", 0);
      txn = PLAIN;
    }

    private Entry add(Kind kind, String variable, long value) {
      Entry entry = new Entry(clock.getAsInt(), kind, txn, thread, variable, value);
      entries.add(entry);
      return entry;
    }
  }
}
