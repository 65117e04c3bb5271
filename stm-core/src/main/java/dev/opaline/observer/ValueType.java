package dev.opaline.observer;

/** What a ref holds, and so how an {@link Observer} is to read a pair of bits and object. */
public enum ValueType {
  /** A {@code long} or an {@code int}: the bits are the number. */
  INTEGER,

  /** A {@code double}: the bits are those of {@link Double#doubleToRawLongBits}. */
  DOUBLE,

  /** An object or null: the bits are zero. */
  OBJECT
}
