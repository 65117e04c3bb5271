package dev.opaline.checker.oracle;

/** What a {@link SloppyEngine} says of its versions. */
public enum Hints {
  NONE,
  TRUE,
  LYING
}
