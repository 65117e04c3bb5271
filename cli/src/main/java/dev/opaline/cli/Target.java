package dev.opaline.cli;

import java.util.Locale;

/** What {@code litmus --on} names. */
enum Target {
  ATOMIC,
  TL2,
  SVA,
  LOCK;

  boolean isEngine() {
    return this == TL2 || this == SVA || this == LOCK;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
