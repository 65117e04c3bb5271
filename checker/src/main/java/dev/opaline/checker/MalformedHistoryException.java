package dev.opaline.checker;

/** A history is not well formed. The message gives the line, if there is one, and the cause. */
public final class MalformedHistoryException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final long line;

  /** Creates the exception for a line counted from 1, or for 0 if the fault is on no line. */
  public MalformedHistoryException(long line, String cause) {
    super(line == 0 ? cause : "line " + line + ": " + cause);
    this.line = line;
  }

  /** Returns the line of the fault, counted from 1, or 0 if it is on no line. */
  public long line() {
    return line;
  }
}
