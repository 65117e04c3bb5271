package dev.opaline.collections;

/**
 * Thrown by a call that would wait for ever because its queue is {@linkplain TxnBlockingQueue#close
 * closed}: a put, or a take once nothing is left. The call has changed nothing.
 */
public final class QueueClosedException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  QueueClosedException(String queue) {
    super("The queue " + queue + " is closed");
  }
}
