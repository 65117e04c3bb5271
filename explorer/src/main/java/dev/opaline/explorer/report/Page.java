package dev.opaline.explorer.report;

import dev.opaline.checker.HtmlReport;
import dev.opaline.checker.event.EventSink;
import dev.opaline.checker.event.HistoryCollector;
import dev.opaline.checker.event.ValueKind;
import dev.opaline.explorer.run.Access;
import dev.opaline.explorer.run.Event;
import dev.opaline.explorer.run.Variable;
import dev.opaline.observer.ValueType;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tells a run to the checker as a history, for the timeline of its HTML report. */
final class Page {
  private final HistoryCollector history = new HistoryCollector();
  private final Words words;

  /** The committed values, to which additions are added. */
  private final Map<Variable, Long> values = new HashMap<>();

  private final IdentityHashMap<Object, Long> objects = new IdentityHashMap<>();

  private Page(Words words) {
    this.words = words;
  }

  static String render(String heading, List<Event> rows, Words words, String text) {
    Page page = new Page(words);
    for (int i = 0; i < rows.size(); i++) {
      page.tell(rows.get(i), i + 1);
    }
    HtmlReport report = HtmlReport.titled("A schedule that fails");
    return page.history
        .build()
        .map(history -> report.add(heading, history, List.of(), text))
        .orElseGet(() -> report.addText(heading, text))
        .html();
  }

  /** A transaction's number is that of its row in the table. */
  private void tell(Event event, long row) {
    String thread = event.task.toString();
    if (event.kind() == Event.Kind.FENCE) {
      history.fenceBegin(thread);
      history.fenceEnd(thread, true);
    } else if (event.kind().isAttempt()) {
      history.begin(row, thread, EventSink.NO_SNAPSHOT);
    }
    event.accesses.forEach(access -> tell(event, row, access));
    if (event.kind() == Event.Kind.COMMITTED) {
      history.tryCommit(row);
      history.commit(row, 0);
    } else if (event.kind().isAttempt()) {
      history.abort(row);
    }
  }

  private void tell(Event event, long row, Access access) {
    Variable variable = access.variable();
    long before = values.computeIfAbsent(variable, this::declare);
    long value = access.op() == Access.Op.ADD
        ? before + access.bits()
        : encode(variable, access.bits(), access.object());
    switch (access.op()) {
      case READ -> history.read(row, variable.number, value);
      case WRITE, ADD -> history.write(row, variable.number, value);
      case PLAIN_READ -> history.plainRead(event.task.toString(), variable.number, value);
      case PLAIN_WRITE -> history.plainWrite(event.task.toString(), variable.number, value);
    }
    if (event.kind() == Event.Kind.COMMITTED || access.op().isPlain()) {
      values.put(variable, value);
    }
  }

  private long declare(Variable variable) {
    long initial = encode(variable, variable.initialBits, variable.initialObject);
    history.declare(
        variable.number, words.name(variable), ValueKind.valueOf(variable.type.name()), initial);
    return initial;
  }

  private long encode(Variable variable, long bits, @Nullable Object object) {
    return variable.type == ValueType.OBJECT && object != null
        ? objects.computeIfAbsent(object, next -> objects.size() + 1L)
        : bits;
  }
}
