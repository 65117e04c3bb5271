package dev.opaline;

/** The thread was interrupted while it waited. Its interrupt flag is still set. */
public final class TxnInterruptedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean committed;

  /** Creates the exception; see {@link #committed}. */
  public TxnInterruptedException(String message, boolean committed) {
    super(message);
    this.committed = committed;
  }

  /**
   * Whether the transaction took effect. That is so only if the wait was the fence after it, under
   * {@link Stm#privatize} or {@link FencePolicy#AFTER_EVERY_TRANSACTION}.
   */
  public boolean committed() {
    return committed;
  }
}
