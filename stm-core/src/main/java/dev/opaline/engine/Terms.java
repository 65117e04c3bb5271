package dev.opaline.engine;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What the caller of a block has asked for. */
record Terms(
    long timeoutNanos, boolean irrevocable, @Nullable Declaration declaration) {
  static final Terms DEFAULT = new Terms(Patience.FOREVER, false, null);

  Terms withTimeout(Duration timeout) {
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("A timeout cannot be negative: " + timeout);
    }
    return new Terms(NANOSECONDS.convert(timeout), irrevocable, declaration);
  }

  Terms asIrrevocable() {
    return new Terms(timeoutNanos, true, declaration);
  }

  Terms declaring(Declaration refs) {
    return new Terms(timeoutNanos, irrevocable, refs);
  }
}
