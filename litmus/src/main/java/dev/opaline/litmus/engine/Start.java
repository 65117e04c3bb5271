package dev.opaline.litmus.engine;

import java.util.Locale;

/** What each thread has done with the memory before the program begins. */
public enum Start {
  /** Nothing. */
  COLD,

  /** One read-only transaction, which declares its ref if any block of the program does. */
  WARM,

  /** Several writes to a ref of no other use, after which TL2 shares its versions. */
  BUSY;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
