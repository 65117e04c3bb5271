package dev.opaline;

/** Why an attempt ended without committing. More causes may be added. */
public enum AbortCause {
  /** Another transaction changed a ref, so that the next read would not have fitted the others. */
  READ_CONFLICT,

  /** At commit, a ref that was read had changed, or one that was written was held by another. */
  COMMIT_CONFLICT,

  /** It depended on a value that another transaction released early and then took back. */
  CASCADE,

  /** The block called {@link Txn#retry}. */
  RETRY,

  /** The block reached a nested irrevocable one, and had to start again as irrevocable. */
  UPGRADE,

  /** The block threw, or a wait inside it was cut short. */
  EXCEPTION
}
