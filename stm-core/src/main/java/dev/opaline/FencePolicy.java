package dev.opaline;

/** When a {@linkplain Stm#fence fence} follows a transaction. */
public enum FencePolicy {
  /** Only where the program asks for one. */
  EXPLICIT,

  /**
   * After every outermost transaction, which makes all privatization safe at the price of waiting
   * for other threads each time. Read-only transactions and those that throw count too, since
   * either can be how a thread learns that data is now its own.
   */
  AFTER_EVERY_TRANSACTION
}
