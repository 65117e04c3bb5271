package dev.opaline.explorer.report;

import dev.opaline.explorer.run.Access;
import dev.opaline.explorer.run.Event;
import dev.opaline.explorer.run.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A run's events, one to a line. */
final class Table {
  private static final int MOST_ROWS = 60;
  private static final int MOST_ACCESSES = 8;

  private final Words words;

  Table(Words words) {
    this.words = words;
  }

  static List<Event> rowsOf(Trace trace) {
    return trace.events().stream()
        .filter(event -> event.kind() != Event.Kind.FORK && event.kind() != Event.Kind.JOIN)
        .toList();
  }

  /** Of a long run, shows only the end. */
  String render(List<Event> events) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "thread", "line", "what it did"));
    int first = Math.max(0, events.size() - MOST_ROWS);
    if (first > 0) {
      rows.add(List.of("", "...", "", first + " earlier rows"));
    }
    for (int i = first; i < events.size(); i++) {
      Event event = events.get(i);
      rows.add(List.of("" + (i + 1), event.task.toString(), Words.line(event.site), did(event)));
    }
    String format =
        "  %" + width(rows, 0) + "s  %-" + width(rows, 1) + "s  %-" + width(rows, 2) + "s  %s\n";
    return rows.stream().map(row -> format.formatted(row.toArray())).collect(Collectors.joining());
  }

  private static int width(List<List<String>> rows, int column) {
    return Math.max(
        1, rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0));
  }

  private String did(Event event) {
    List<String> parts = new ArrayList<>();
    for (Access.Op op : Access.Op.values()) {
      List<Access> alike =
          event.accesses.stream().filter(access -> access.op() == op).toList();
      if (!alike.isEmpty()) {
        parts.add(verb(op) + " " + list(alike, this::describe));
      }
    }
    switch (event.kind()) {
      case ROLLED_BACK -> parts.add("rolled back, to run again");
      case THREW -> parts.add("threw, and was rolled back");
      case RETRIED -> parts.add("retried");
      case TIMED_OUT -> parts.add("retried, and slept until its time was up");
      case FENCE -> parts.add("fence");
      default -> {}
    }
    return event.name().map(name -> words.label(name) + ": ").orElse("")
        + (parts.isEmpty() ? "used no ref" : String.join("; ", parts));
  }

  static String verb(Access.Op op) {
    return switch (op) {
      case READ -> "read";
      case WRITE -> "wrote";
      case ADD -> "added";
      case PLAIN_READ -> "plainly read";
      case PLAIN_WRITE -> "plainly wrote";
    };
  }

  private String describe(Access access) {
    String name = words.name(access.variable());
    return access.op() == Access.Op.ADD
        ? words.value(access) + " to " + name
        : name + " = " + words.value(access);
  }

  static String list(List<Access> accesses, Function<Access, String> show) {
    // A collection's refs share its name, and many of them hold the same.
    List<String> all = accesses.stream().map(show).distinct().toList();
    int more = all.size() - MOST_ACCESSES;
    return all.stream().limit(MOST_ACCESSES).collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }
}
