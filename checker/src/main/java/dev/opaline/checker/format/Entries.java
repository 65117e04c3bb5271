package dev.opaline.checker.format;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a Jepsen history, one at a time. A value is a {@code Long}, a {@code BigInteger}
 * that is too large for one, an {@link Atom}, a {@link Tagged} value, or a list, set or map.
 */
interface Entries {
  /** A value with one of EDN's tags, such as {@code #uuid}. */
  record Tagged(String tag, Object value) {
    @Override
    public String toString() {
      return tag + " " + value;
    }
  }

  static Object untagged(Object value) {
    return value instanceof Tagged tagged ? tagged.value() : value;
  }

  /** Returns null after the last. */
  @Nullable
  Object next() throws IOException;

  /** The line on which the latest entry begins. */
  int line();
}
