package dev.opaline.litmus.language;

/**
 * A program may be right, but uses something that its target does not have. The message names it.
 */
public final class UnsupportedProgramException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnsupportedProgramException(String message) {
    super(message);
  }

  public static UnsupportedProgramException tooManyEvents(int limit) {
    return new UnsupportedProgramException(
        "An execution has more than " + limit + " events, counting one for each location.");
  }
}
