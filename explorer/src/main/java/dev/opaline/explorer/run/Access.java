package dev.opaline.explorer.run;

import org.jspecify.annotations.Nullable;

/** A use of a ref, with the value that was read or written, or the amount that was added. */
public record Access(
    Op op, Variable variable, long bits, @Nullable Object object) {
  /** The kinds of use. */
  public enum Op {
    READ,
    WRITE,
    ADD,
    PLAIN_READ,
    PLAIN_WRITE;

    public boolean isPlain() {
      return this == PLAIN_READ || this == PLAIN_WRITE;
    }

    public boolean writes() {
      return this != READ && this != PLAIN_READ;
    }
  }
}
