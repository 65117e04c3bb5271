package dev.opaline.engine;

/** What an attempt needs from its engine. */
public enum Mode {
  /** It only reads, and may lose to another transaction. */
  READ,

  /** It may write, and may lose to another transaction. */
  UPDATE,

  /** It may write, and once it has started no other transaction may make it fail. */
  CERTAIN,

  /** It only reads, may not be made to fail, and should keep no writer waiting. */
  SNAPSHOT;

  public boolean mayLose() {
    return this == READ || this == UPDATE;
  }
}
