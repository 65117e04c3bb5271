package dev.opaline.checker.race;

import org.jspecify.annotations.Nullable;

/** When and where a transaction ran. It outlives the transaction, so it holds nothing large. */
final class Span {
  final long id;
  final long begin;
  final @Nullable StackTraceElement site;
  long end = Long.MAX_VALUE;

  Span(long id, long begin, @Nullable StackTraceElement site) {
    this.id = id;
    this.begin = begin;
    this.site = site;
  }

  @Override
  public String toString() {
    return "T" + id;
  }
}
