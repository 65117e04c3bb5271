package dev.opaline.checker;

import java.util.Locale;

/**
 * A correctness condition on histories. Later releases may add more. A transaction is
 * <em>commit-pending</em> if it has asked to commit and has had no answer.
 */
public enum Condition {
  /** The committed transactions, with some commit-pending ones, have a legal serial order. */
  SERIALIZABILITY,

  /** As {@link #SERIALIZABILITY}, in an order that keeps each thread's order. */
  SESSION_SERIALIZABILITY,

  /** As {@link #SERIALIZABILITY}, in an order that keeps real-time order. */
  STRICT_SERIALIZABILITY,

  /**
   * All transactions, aborted and running ones too, have a legal serial order that keeps real-time
   * order.
   */
  FINAL_STATE_OPACITY,

  /** Every prefix of the history meets {@link #FINAL_STATE_OPACITY}. */
  OPACITY,

  /**
   * As {@link #OPACITY}, but a transaction that does not commit may also see what uncommitted ones
   * wrote and released.
   */
  LAST_USE_OPACITY,

  /**
   * The committed transactions are always strictly serializable, and each response could have come
   * from some past that real time does not rule out. Different responses may assume different
   * pasts.
   */
  TMS1,

  /** As {@link #TMS1}, but all of such a past was committed or commit-pending at one moment. */
  WRC,

  /**
   * Writers take effect while they commit, and each read agrees with the earlier ones in a state
   * that existed during its transaction. Also called PRAG.
   */
  TMS2,

  /**
   * Virtual world consistency: the committed transactions are session-serializable, and so is each
   * other one with its causal past.
   */
  VWC,

  /** Happens-before orders each plain access and each transactional one that conflicts with it. */
  RACE_FREEDOM,

  /** Transactions and plain accesses have a legal serial order that keeps happens-before. */
  STRONG_OPACITY,

  /**
   * The committed transactions, with some commit-pending ones, have a commit order. Each reads its
   * own writes over the state after an earlier prefix of it, which holds its thread's earlier
   * transactions and every earlier one that writes a variable that it also writes.
   */
  SNAPSHOT_ISOLATION;

  /** Returns the name that the command line uses, such as {@code final-state-opacity}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
