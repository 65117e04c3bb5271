package dev.opaline.litmus.engine;

import java.util.Locale;

/** What each thread has done with the memory before the program begins. */
public enum Start {
  /** Nothing. */
  COLD,

  /** One read-only transaction, which declares its ref if any block of the program does. */
  WARM,

  /** Many writes to a ref of no other use, after which TL2 shares versions and commits quickly. */
  BUSY,
  /** As {@link #WARM}, once the adaptive engine has changed over to running in place. */
  IN_PLACE,
  /** As {@link #WARM}, but the adaptive engine will be asked for two changes and not one. */
  THERE_AND_BACK;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
