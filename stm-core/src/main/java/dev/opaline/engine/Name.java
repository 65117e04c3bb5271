package dev.opaline.engine;

import static java.util.Objects.requireNonNull;

/** The name of a ref. The elements of an array share one string. */
record Name(String text, int index) {
  private static final int NOT_AN_ELEMENT = -1;

  static Name of(String text) {
    return new Name(requireNonNull(text, "name"), NOT_AN_ELEMENT);
  }

  Name element(int index) {
    return new Name(text, index);
  }

  @Override
  public String toString() {
    return index == NOT_AN_ELEMENT ? text : text + "[" + index + "]";
  }
}
