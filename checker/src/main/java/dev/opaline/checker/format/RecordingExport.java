package dev.opaline.checker.format;

import dev.opaline.checker.event.ValueKind;
import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.history.Variable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells a trace to a {@link RecordingWriter}. */
final class RecordingExport {
  /** JSON would leave some control characters as they are, and they may reach a terminal. */
  private static final Pattern FORBIDDEN = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}]");

  private final RecordingWriter out;
  private final Numbers numbers;
  private final Set<Txn> cancelledFences;
  private final Names<String> threads = new Names<>(FORBIDDEN, RecordedEvents::identity);

  private RecordingExport(Trace trace, RecordingWriter out) {
    this.out = out;
    numbers = new Numbers(trace);
    cancelledFences = CancelledFences.of(trace);
  }

  static void write(Trace trace, OutputStream stream) throws IOException {
    RecordingWriter out = new RecordingWriter(new LeftOpen(stream));
    for (Variable variable : trace.variables()) {
      String name = FORBIDDEN.matcher(variable.toString()).replaceAll("_");
      out.declare(number(variable), name, kind(variable), variable.initial());
    }
    RecordingExport export = new RecordingExport(trace, out);
    for (Event event : trace.events()) {
      if (event.txn().isPlain()) {
        export.writePlain(event);
      } else {
        export.writeTransactional(event);
      }
    }
    out.close();
  }

  private void writeTransactional(Event event) {
    Txn txn = event.txn();
    long number = numbers.of(txn);
    switch (event.kind()) {
      case BEGIN -> out.begin(number, threads.of(txn.thread()), txn.snapshot());
      case READ -> out.read(number, number(event.variable()), event.value());
      case WRITE -> out.write(number, number(event.variable()), event.value());
      case RELEASE -> out.release(number, number(event.variable()));
      case DEPEND -> out.dependOn(number, event.value());
      case REQUEST_COMMIT -> out.tryCommit(number);
      case COMMIT -> out.commit(number, Math.max(0, txn.version()));
      case ABORT -> out.abort(number);
      default -> throw new IllegalStateException("A recording has no event for: " + event);
    }
  }

  private void writePlain(Event event) {
    String thread = threads.of(event.txn().host().thread());
    switch (event.kind()) {
      case READ -> out.plainRead(thread, number(event.variable()), event.value());
      case WRITE -> out.plainWrite(thread, number(event.variable()), event.value());
      case FENCE_BEGIN -> out.fenceBegin(thread);
      default -> out.fenceEnd(thread, true);
    }
    if (cancelledFences.contains(event.txn())) {
      out.fenceEnd(thread, false);
    }
  }

  private static long number(Variable variable) {
    return variable.index() + 1L;
  }

  /** A variable keeps only how to show its values, and each kind shows 0 in its own way. */
  private static ValueKind kind(Variable variable) {
    return Arrays.stream(ValueKind.values())
        .filter(kind -> kind.show(0).equals(variable.show(0)))
        .findFirst()
        .orElse(ValueKind.INTEGER);
  }

  private static final class LeftOpen extends FilterOutputStream {
    LeftOpen(OutputStream stream) {
      super(stream);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
