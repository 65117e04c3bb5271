package dev.opaline;

/** A transaction waited for longer than {@link Atomic#withTimeout} allows. */
public final class TxnTimeoutException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean committed;

  /** Creates the exception; see {@link #committed}. */
  public TxnTimeoutException(String message, boolean committed) {
    super(message);
    this.committed = committed;
  }

  /**
   * Whether the transaction took effect. That is so only if the wait was the fence after it, under
   * {@link FencePolicy#AFTER_EVERY_TRANSACTION}.
   */
  public boolean committed() {
    return committed;
  }
}
