package dev.opaline.checker.html;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Evidence;
import dev.opaline.checker.history.Trace;
import dev.opaline.checker.history.Txn;
import dev.opaline.checker.html.Columns.Column;
import dev.opaline.checker.html.Rows.Row;
import java.util.List;

/** Draws a window of a trace: time runs to the right, and each thread has a row. */
final class Timeline {
  /** About as many events as fit across a screen. */
  private static final int CLOSE = 12;

  private static final int WIDE = 100;
  private static final int GAP_LABEL_HEIGHT = 30;
  private static final int RUN_UP = 360;

  /** How far a box stands out around its chips. */
  private static final int RIM = 2;

  private final Markup out;
  private final Trace trace;
  private final Evidence evidence;
  private final Window window;
  private final Columns columns;
  private final Rows rows;

  private Timeline(Markup out, Trace trace, Evidence evidence, Window window) {
    this.out = out;
    this.trace = trace;
    this.evidence = evidence;
    this.window = window;
    columns = new Columns(window, trace.length());
    rows = new Rows(window, columns.gaps().isEmpty() ? 0 : GAP_LABEL_HEIGHT);
  }

  /** Draws a violation from close up, and folded away beneath it with more of its surroundings. */
  static void ofFault(Markup out, Trace trace, Evidence evidence) {
    Window close = Window.around(evidence, trace, CLOSE);
    new Timeline(out, trace, evidence, close).draw();
    if (close.events().size() < Math.min(WIDE / 2, trace.length())) {
      out.open("details").leaf("summary", "Show a wider window");
      new Timeline(out, trace, evidence, Window.around(evidence, trace, WIDE)).draw();
      out.close("details");
    }
  }

  /** Draws a trace from its start, with nothing marked. */
  static void ofStart(Markup out, Trace trace) {
    new Timeline(out, trace, Evidence.NONE, Window.around(Evidence.NONE, trace, WIDE)).draw();
  }

  private void draw() {
    out.open("figure").open("div", "class", "timeline");
    drawThreadNames();
    List<Arrow> arrows = Arrow.route(window.edges(), columns, rows);
    int width = arrows.stream()
        .mapToInt(arrow -> arrow.labelLeft(arrows) + arrow.labelWidth())
        .reduce(columns.width(), Math::max);
    out.open("div", "class", "scroll")
        .open(
            "div",
            "class",
            "canvas",
            "style",
            "width:" + width + "px;height:" + rows.height() + "px");
    for (Row row : rows.all()) {
      out.leaf("div", "", "class", "lane", "style", "top:" + (row.top() + Rows.CHIP / 2) + "px");
    }
    markOpeningView();
    columns.gaps().forEach(this::drawGap);
    Box.around(window.transactions(), trace).forEach(this::drawBox);
    drawLines(arrows, width);
    window.events().forEach(this::drawEvent);
    arrows.forEach(arrow -> drawLabel(arrow, arrow.labelLeft(arrows)));
    out.close("div").close("div").close("div");
    out.leaf("figcaption", caption()).close("figure");
  }

  private void drawThreadNames() {
    int width =
        rows.all().stream().mapToInt(row -> Words.width(name(row))).max().orElse(0);
    out.open("div", "class", "threads", "style", "width:" + width + "px");
    for (Row row : rows.all()) {
      String title = "Thread " + Words.clip(row.thread(), Words.SENTENCE);
      out.leaf("div", name(row), "title", title, "style", "top:" + row.top() + "px");
    }
    out.close("div");
  }

  private static String name(Row row) {
    return Words.clip(row.thread(), Words.NAME);
  }

  /** A timeline that is wider than the screen opens shortly before its first offending event. */
  private void markOpeningView() {
    window.events().stream().filter(window::isBlamed).findFirst().ifPresent(first -> {
      int left = Math.max(0, columns.start(first.time()) - RUN_UP);
      out.leaf("div", "", "class", "opening", "style", Markup.place(left, 0, 1));
    });
  }

  private void drawGap(Column gap) {
    out.leaf("div", gap.label(), "class", "gap", "style", Markup.place(gap.left(), 0, gap.width()));
  }

  private void drawBox(Box box) {
    int left = columns.start(box.begin());
    int top = rows.top(box.owner());
    String style = "box " + box.style()
        + (columns.shows(box.begin()) ? "" : " cut-left")
        + (columns.shows(box.end()) ? "" : " cut-right");
    int width = columns.stop(box.end()) - left + (box.end() == Txn.NEVER ? RIM : 2 * RIM);
    out.leaf("div", "", "class", style, "style", Markup.place(left - RIM, top, width));
    if (!columns.shows(box.begin()) && !box.owner().isPlain()) {
      // Its title is the chip of its first event, so that is drawn though it lies in a gap.
      drawChip(box.owner().events().get(0), "title", left);
    }
  }

  private void drawEvent(Event event) {
    String style = event.kind() == Kind.BEGIN ? "event title" : "event " + sort(event);
    drawChip(event, style + (window.isBlamed(event) ? " blamed" : ""), columns.start(event.time()));
  }

  private static String sort(Event event) {
    return switch (event.kind()) {
      case READ, WRITE, CALL, RELEASE -> event.txn().isPlain() ? "access plain" : "access";
      default -> "step";
    };
  }

  private void drawChip(Event event, String style, int left) {
    Chip chip = Chip.of(event);
    String place = Markup.place(left, rows.top(event.txn()), chip.width());
    out.open("div", "class", "chip " + style, "tabindex", "0", "style", place)
        .leaf("span", chip.upper(), "class", "upper")
        .leaf("span", chip.lower(), "class", "lower");
    Tips.ofEvent(out, event, window);
    out.close("div");
  }

  private void drawLines(List<Arrow> arrows, int width) {
    out.open("svg", "width", "" + width, "height", "" + rows.height(), "aria-hidden", "true");
    for (Arrow arrow : arrows) {
      out.leaf("path", "", "class", "line", "d", arrow.line());
      out.leaf("path", "", "class", "head", "d", arrow.head());
    }
    out.close("svg");
  }

  private void drawLabel(Arrow arrow, int left) {
    String place = Markup.place(left, arrow.track(), arrow.labelWidth());
    out.open("div", "class", "edge", "tabindex", "0", "style", place)
        .leaf("span", arrow.label(), "class", "label");
    Tips.ofEdge(out, arrow.edge());
    out.close("div");
  }

  private String caption() {
    String caption = trace.detail() == Trace.Detail.SESSIONS
        ? "Each thread's order runs to the right. The order between threads is unknown."
        : "Time runs to the right, one row for each thread.";
    if (!window.whole()) {
      caption += " %s of %s are drawn, with only their transactions and threads."
          .formatted(window.events().size(), Words.count(trace.length(), "event"));
    }
    long blamed = window.blamed().size()
        - window.events().stream().filter(window::isBlamed).count();
    int edges = evidence.edges().size() - window.edges().size();
    if (blamed + edges > 0) {
      caption += " Left out of the evidence: %s and %s."
          .formatted(Words.count(blamed, "offending event"), Words.count(edges, "edge"));
    }
    return caption;
  }
}
