package dev.opaline.engine;

/**
 * Unwinds a block whose attempt cannot go on. It carries no meaning: the attempt remembers that it
 * is doomed, so a block that catches, wraps or replaces the signal changes nothing.
 */
public final class Signal extends Error {
  private static final long serialVersionUID = 1;

  /** Without a stack trace, a cause or suppressed exceptions, one instance serves all threads. */
  @SuppressWarnings("StaticAssignmentOfThrowable")
  public static final Signal INSTANCE = new Signal();

  private Signal() {
    super("Opaline is rolling this attempt back. Let this error pass.", null, false, false);
  }

  /** Throws what a block has thrown, which is unchecked or of a type that its callers declare. */
  @SuppressWarnings("unchecked")
  public static <E extends Throwable> Error rethrow(Throwable thrown) throws E {
    throw (E) thrown;
  }
}
