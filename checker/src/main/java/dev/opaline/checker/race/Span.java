package dev.opaline.checker.race;

import dev.opaline.checker.event.EventSink;
import org.jspecify.annotations.Nullable;

/** When and where a transaction ran. It outlives the transaction, so it holds nothing large. */
final class Span {
  final long id;
  final long begin;
  final @Nullable StackTraceElement site;
  private final @Nullable String name;
  long end = Long.MAX_VALUE;

  Span(long id, @Nullable String name, long begin, @Nullable StackTraceElement site) {
    this.id = id;
    this.name = name;
    this.begin = begin;
    this.site = site;
  }

  @Override
  public String toString() {
    return EventSink.label(id, name);
  }
}
