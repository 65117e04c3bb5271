package dev.opaline.checker.event;

import java.util.Locale;

/** What the 64 bits of a variable's value mean. Checks only ever compare the bits. */
public enum ValueKind {
  /** The number itself. */
  INTEGER,

  /** The bits of a {@code double}. */
  DOUBLE,

  /** A number that stands for an object's identity, or 0 for null. */
  OBJECT;

  /** Puts a value in words. */
  public String show(long value) {
    return switch (this) {
      case INTEGER -> Long.toString(value);
      case DOUBLE -> Double.toString(Double.longBitsToDouble(value));
      case OBJECT -> value == 0 ? "null" : "object #" + value;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
