package dev.opaline.runtime;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.opaline.engine.Declaration;
import dev.opaline.wait.Deadline;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the caller of a block has asked for.
 *
 * @param fenced whether a fence follows the commit
 */
public record Options(
    long timeoutNanos,
    boolean interruptible,
    boolean irrevocable,
    boolean fenced,
    @Nullable Declaration declaration,
    @Nullable String name) {
  public static final Options DEFAULT = new Options(Deadline.NEVER, true, false, false, null, null);
  public static final Options FENCED = new Options(Deadline.NEVER, true, false, true, null, null);

  public Options withTimeout(Duration timeout) {
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("A timeout cannot be negative: " + timeout);
    }
    return new Options(
        NANOSECONDS.convert(timeout), interruptible, irrevocable, fenced, declaration, name);
  }

  public Options asUninterruptible() {
    return new Options(timeoutNanos, false, irrevocable, fenced, declaration, name);
  }

  public Options asIrrevocable() {
    return new Options(timeoutNanos, interruptible, true, fenced, declaration, name);
  }

  public Options declaring(Declaration refs) {
    return new Options(timeoutNanos, interruptible, irrevocable, fenced, refs, name);
  }

  public Options named(String newName) {
    return new Options(timeoutNanos, interruptible, irrevocable, fenced, declaration, newName);
  }

  /** Whether they make no difference to a block that neither waits nor loses. */
  boolean isPlain() {
    return !irrevocable && !fenced && declaration == null;
  }
}
