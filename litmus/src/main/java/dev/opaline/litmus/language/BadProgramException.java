package dev.opaline.litmus.language;

/** A program cannot be read or run. The message says where and why. */
public final class BadProgramException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadProgramException(String message) {
    super(message);
  }

  public BadProgramException(int line, int column, String cause) {
    this("line " + line + ", column " + column + ": " + cause);
  }
}
