package dev.opaline.workloads.routing;

/** A file is not a board. The message gives the line and the cause. */
public final class MalformedBoardException extends Exception {
  private static final long serialVersionUID = 1;

  MalformedBoardException(long line, String cause) {
    super("line " + line + ": " + cause);
  }
}
