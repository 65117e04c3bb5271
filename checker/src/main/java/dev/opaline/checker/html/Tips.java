package dev.opaline.checker.html;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Event.Kind;
import dev.opaline.checker.history.Evidence.Edge;
import dev.opaline.checker.history.Txn;

/** The details that appear while something is under the pointer or has the focus. */
final class Tips {
  private static final int PHRASE = 160;
  private static final int REASONS = 4;

  private Tips() {}

  static void ofEvent(Markup out, Event event, Window window) {
    Txn txn = event.txn();
    String actor = txn.isPlain() ? "Thread " + txn.thread() : txn.name();
    open(out).leaf("b", clip(actor) + " " + clip(event.toString()) + ".");
    out.leaf("span", position(event));
    if (!txn.isPlain()) {
      out.leaf("span", summary(txn));
    } else if (event.kind() == Kind.READ || event.kind() == Kind.WRITE) {
      out.leaf("span", "Outside any transaction.");
    }
    if (window.isBlamed(event)) {
      out.leaf("span", "Part of the violation.", "class", "why");
    }
    window.edges().stream()
        .filter(edge -> edge.from().time() == event.time() || edge.to().time() == event.time())
        .map(Edge::reason)
        .distinct()
        .limit(REASONS)
        .forEach(reason -> out.leaf("span", Words.clip(reason, Words.SENTENCE)));
    out.close("span");
  }

  static void ofEdge(Markup out, Edge edge) {
    open(out).text(Words.clip(edge.reason(), Words.SENTENCE)).close("span");
  }

  private static Markup open(Markup out) {
    return out.open("span", "class", "tip", "role", "tooltip");
  }

  private static String position(Event event) {
    String line = event.line() > 0 ? ", on line " + event.line() : "";
    return "Event " + Words.number(event.time() + 1L) + line + ".";
  }

  private static String summary(Txn txn) {
    String ending = switch (txn.status()) {
      case LIVE -> "is still running at the end";
      case COMMIT_PENDING ->
        "asks to commit at event " + Words.number(txn.request() + 1L) + " and has no answer";
      case COMMITTED -> "commits at event " + Words.number(txn.end() + 1L);
      case ABORTED -> "aborts at event " + Words.number(txn.end() + 1L);
    };
    return "%s, on thread %s, has %s and %s."
        .formatted(
            clip(txn.name()),
            clip(txn.thread()),
            Words.count(txn.events().size(), "event"),
            ending);
  }

  private static String clip(String phrase) {
    return Words.clip(phrase, PHRASE);
  }
}
