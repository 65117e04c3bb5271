package dev.opaline.checker;

import java.util.Locale;

/** A correctness condition on histories. Later releases may add more. */
public enum Condition {
  /**
   * At every moment, all transactions so far, aborted and running ones too, have a legal serial
   * order that keeps real-time order.
   */
  OPACITY,

  /**
   * As {@link #OPACITY}, but a transaction that does not commit may also see what uncommitted ones
   * wrote and released.
   */
  LAST_USE_OPACITY;

  /** Returns the name that the command line uses, such as {@code opacity}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
