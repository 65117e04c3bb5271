package dev.opaline.checker.html;

import dev.opaline.checker.history.Event;
import dev.opaline.checker.history.Txn;

/** The two short lines that stand for an event on a timeline. */
record Chip(String upper, String lower) {
  private static final int PADDING = 14;
  private static final int PART = 14;

  static Chip of(Event event) {
    String plain = event.txn().isPlain() ? "plain " : "";
    return switch (event.kind()) {
      case BEGIN -> titleOf(event.txn());
      case READ -> new Chip(plain + "read", access(event));
      case WRITE -> new Chip(plain + "write", access(event));
      case CALL -> new Chip(variable(event), Words.clip(event.call().toString(), Words.NAME));
      case RELEASE -> new Chip("release", variable(event));
      case DEPEND -> new Chip("depends", "on v" + event.value());
      case REQUEST_COMMIT -> new Chip("try", "commit");
      case COMMIT -> new Chip("✓", "done");
      case ABORT -> new Chip("✕", "abort");
      case FENCE_BEGIN -> new Chip("fence", "begins");
      case FENCE_END -> new Chip("fence", "ends");
    };
  }

  static Chip titleOf(Txn txn) {
    return new Chip(Words.clip(txn.name(), Words.NAME), Words.status(txn));
  }

  int width() {
    return Math.max(Words.width(upper), Words.width(lower)) + PADDING;
  }

  private static String access(Event event) {
    return variable(event) + "=" + Words.clip(event.variable().show(event.value()), Words.NAME);
  }

  private static String variable(Event event) {
    return Words.clip(event.variable().toString(), PART);
  }
}
