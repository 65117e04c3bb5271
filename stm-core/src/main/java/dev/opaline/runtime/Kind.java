package dev.opaline.runtime;

/** The call that a block was given to. */
public enum Kind {
  /** It may write, and has no result. */
  ATOMIC,

  /** It may write, and has a result that must reach the caller if it commits. */
  COMPUTE,

  READ,
  SNAPSHOT;

  boolean isReadOnly() {
    return this == READ || this == SNAPSHOT;
  }
}
