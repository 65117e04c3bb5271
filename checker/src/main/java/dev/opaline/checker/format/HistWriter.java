package dev.opaline.checker.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes the {@code .hist} notation, with each run of one transaction's events on a line. */
final class HistWriter {
  private static final Pattern FORBIDDEN = Pattern.compile("[\\p{C}\\p{Z}(),#]");
  private static final int LINE_WIDTH = 100;

  private final Trace trace;
  private final Writer out;
  private final Numbers numbers;
  private final Set<Txn> cancelledFences;
  private final Names<String> threads = new Names<>(FORBIDDEN, name -> name);
  private final Names<Variable> variables = new Names<>(FORBIDDEN, name -> name);
  private final String initialized;
  private final String unused;
  private final Set<Txn> afterInitialization = new HashSet<>();
  private int column;

  private HistWriter(Trace trace, Writer out) {
    this.trace = trace;
    this.out = out;
    numbers = new Numbers(trace);
    cancelledFences = CancelledFences.of(trace);
    // The history's own variables choose their names first.
    trace.variables().forEach(variables::of);
    initialized = variables.fresh("initialized");
    unused = variables.fresh("unused");
  }

  static void write(Trace trace, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    new HistWriter(trace, out).writeAll();
    out.flush();
  }

  private void writeAll() throws IOException {
    if (trace.variables().stream().anyMatch(variable -> variable.initial() != 0)) {
      initialize();
    }
    int previous = -1;
    for (Event event : trace.events()) {
      if (event.txn().index() != previous) {
        endLine();
        previous = event.txn().index();
      }
      if (event.txn().isPlain()) {
        writePlain(event);
      } else {
        writeTransactional(event);
      }
    }
    endLine();
  }

  /** Variables of the notation start at 0, so a first transaction gives them their values. */
  private void initialize() throws IOException {
    long txn = numbers.fresh();
    String thread = threads.fresh("init");
    out.write("# T" + txn + " sets the initial values. A read of \"" + initialized
        + "\" keeps a transaction after it.\n");
    word("B" + txn + "@" + thread);
    for (Variable variable : trace.variables()) {
      if (variable.initial() != 0) {
        word("W" + txn + "(" + variables.of(variable) + "," + variable.initial() + ")");
      }
    }
    word("W" + txn + "(" + initialized + ",1)");
    word("C" + txn);
    word("OK" + txn);
    if (trace.isMixed()) {
      // This happens before every later plain access, which would otherwise race with the writes.
      word("r@" + thread + "(" + initialized + ",1)");
    }
  }

  private void writeTransactional(Event event) throws IOException {
    Txn txn = event.txn();
    long number = numbers.of(txn);
    if (couldPrecedeInitialization(event) && afterInitialization.add(txn)) {
      word("R" + number + "(" + initialized + ",1)");
    }
    boolean ownThread = txn.thread().equals(HistParser.ownThread(txn.name()));
    switch (event.kind()) {
      case BEGIN -> word("B" + number + (ownThread ? "" : "@" + threads.of(txn.thread())));
      case READ -> word("R" + number + access(event));
      case WRITE -> word("W" + number + access(event));
      case RELEASE -> word("E" + number + "(" + variables.of(event.variable()) + ")");
      case REQUEST_COMMIT -> word("C" + number);
      case COMMIT -> word("OK" + number);
      case ABORT -> word("A" + number);
      default -> {} // The notation has no hints.
    }
  }

  /**
   * A condition that ignores real time could put such an access before the first transaction, and
   * so explain a 0 that never was, or an initial value that had been overwritten.
   */
  private static boolean couldPrecedeInitialization(Event event) {
    boolean telling =
        event.kind() == Event.Kind.WRITE || (event.kind() == Event.Kind.READ && event.value() == 0);
    return telling && event.variable().initial() != 0;
  }

  private void writePlain(Event event) throws IOException {
    String thread = "@" + threads.of(event.txn().thread());
    if (cancelledFences.contains(event.txn())) {
      // No thread can leave a fence here, so another stays in it. The reads pass the order on.
      word("r" + thread + "(" + unused + ",0)");
      word("FB@" + threads.fresh("cancelled"));
      word("r" + thread + "(" + unused + ",0)");
      return;
    }
    word(
        switch (event.kind()) {
          case READ -> "r" + thread + access(event);
          case WRITE -> "w" + thread + access(event);
          case FENCE_BEGIN -> "FB" + thread;
          default -> "FE" + thread;
        });
  }

  private String access(Event event) {
    return "(" + variables.of(event.variable()) + "," + event.value() + ")";
  }

  private void word(String word) throws IOException {
    if (column + word.length() >= LINE_WIDTH) {
      endLine();
    }
    if (column > 0) {
      out.write(' ');
      column++;
    }
    out.write(word);
    column += word.length();
  }

  private void endLine() throws IOException {
    if (column > 0) {
      out.write('\n');
      column = 0;
    }
  }
}
