package dev.opaline.checker.live;

import org.jspecify.annotations.Nullable;

/** A running transaction's write. */
final class Write {
  final Transaction txn;
  final Variable variable;
  final long value;

  /** The transaction's earlier write to the same variable, which an undo brings back. */
  final @Nullable Write hidden;

  /** Another transaction's pending write to the same variable. */
  @Nullable
  Write rival;

  Write(Transaction txn, Variable variable, long value, @Nullable Write hidden) {
    this.txn = txn;
    this.variable = variable;
    this.value = value;
    this.hidden = hidden;
  }

  boolean isLatest() {
    return variable.pendingWriteOf(txn) == this;
  }
}
