package dev.opaline.litmus.log;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Predicate;

/** What the threads of one run did, as the program sees it. One thread writes at a time. */
public final class Log {
  private static final int PLAIN = 0;

  /** The kinds of entry, with their {@code .hist} notation and their words. */
  private enum Kind {
    BEGIN("B{txn}@{thread}", "begins T{txn}"),
    READ("R{txn}({variable},{value})", "reads {value} from {variable}"),
    WRITE("W{txn}({variable},{value})", "writes {value} to {variable}"),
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

  /** {@code write} is the number of the write that the value comes from, where that is known. */
  private record Entry(
      int time, Kind kind, int txn, String thread, String variable, long value, long write) {
    String format(String pattern, long shown) {
      return pattern
          .replace("{txn}", Integer.toString(txn))
          .replace("{value}", Long.toString(shown))
          .replace("{thread}", thread)
          .replace("{variable}", variable);
    }
  }

  /** A line for people, and when it happened. */
  public record Line(int time, String thread, String words) {}

  private final List<Entry> entries = new ArrayList<>();
  private int transactions;

  public Log() {}

  /** Copies a log between transactions. */
  public Log copy() {
    Log copy = new Log();
    copy.entries.addAll(entries);
    copy.transactions = transactions;
    return copy;
  }

  /** Entries with equal times keep the order in which they were written. */
  public Writer writer(String thread, IntSupplier clock) {
    return new Writer(thread, clock);
  }

  public List<Line> lines() {
    return inOrder().stream()
        .map(entry ->
            new Line(entry.time(), entry.thread(), entry.format(entry.kind().words, entry.value())))
        .toList();
  }

  public List<String> sentences() {
    return lines().stream().map(line -> line.thread() + " " + line.words()).toList();
  }

  /** The history in which each value is the number of its write. */
  public String historyWithUniqueWrites() {
    return inOrder().stream()
        .map(entry -> entry.format(entry.kind().notation, entry.write()))
        .collect(joining(" "));
  }

  /**
   * The history without its fences, whose ends a program cannot time. A first transaction sets the
   * initial values that are not 0.
   *
   * @param keepsPlain if not, it leaves out the plain accesses, and the variables that they write
   */
  public String history(Map<String, Long> initial, boolean keepsPlain) {
    Set<String> hidden =
        keepsPlain ? Set.of() : variables(entry -> entry.kind() == Kind.PLAIN_WRITE);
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

  public boolean sharesVariableWithPlainAccess() {
    Set<String> plain = variables(entry -> entry.txn() == PLAIN);
    return variables(entry -> entry.txn() != PLAIN).stream().anyMatch(plain::contains);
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

    /** For each open block, the entries of its thread that undoing it would remove. */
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
        add(Kind.BEGIN, "", 0, 0);
      }
      blocks.push(new ArrayList<>());
    }

    public void read(String variable, long value, long write) {
      Entry read = add(txn == PLAIN ? Kind.PLAIN_READ : Kind.READ, variable, value, write);
      // A read of a nested block's write goes when that write does.
      blocks.stream()
          .filter(block -> block.stream().anyMatch(entry -> entry.variable().equals(variable)))
          .findFirst()
          .ifPresent(block -> block.add(read));
    }

    public void write(String variable, long value, long write) {
      Entry entry = add(txn == PLAIN ? Kind.PLAIN_WRITE : Kind.WRITE, variable, value, write);
      if (txn != PLAIN) {
        blocks.element().add(entry);
      }
    }

    public void release(String variable) {
      add(Kind.RELEASE, variable, 0, 0);
    }

    public void requestCommit() {
      if (blocks.size() == 1) {
        add(Kind.REQUEST, "", 0, 0);
      }
    }

    public void commit() {
      List<Entry> block = blocks.pop();
      if (blocks.isEmpty()) {
        end(Kind.COMMIT);
      } else {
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
      add(Kind.FENCE, "", 0, 0);
    }

    public void fault() {
      add(Kind.FAULT, "", 0, 0);
    }

    private void end(Kind kind) {
      add(kind, "", 0, 0);
      txn = PLAIN;
    }

    private Entry add(Kind kind, String variable, long value, long write) {
      Entry entry = new Entry(clock.getAsInt(), kind, txn, thread, variable, value, write);
      entries.add(entry);
      return entry;
    }
  }
}
