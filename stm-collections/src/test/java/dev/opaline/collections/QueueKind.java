package dev.opaline.collections;

import dev.opaline.Stm;

/** The queues, for behaviours that they share. */
enum QueueKind {
  RING,
  CHAIN,
  DEQUE,
  PRIORITY;

  TxnBlockingQueue<Integer> create(Stm stm) {
    return switch (this) {
      case RING -> TxnQueue.bounded(stm, "jobs", 512);
      case CHAIN -> TxnQueue.unbounded(stm, "jobs");
      case DEQUE -> TxnDeque.unbounded(stm, "jobs");
      case PRIORITY -> TxnPriorityQueue.<Integer>create(stm, "jobs");
    };
  }
}
