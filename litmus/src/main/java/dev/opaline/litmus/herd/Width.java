package dev.opaline.litmus.herd;

import dev.opaline.litmus.hardware.Test;
import dev.opaline.litmus.herd.Core.Operand;

/** The size of a register, a location or an access. An address fits in any. */
enum Width {
  WORD,
  DOUBLE_WORD,
  /** The file does not say. */
  UNSTATED;

  static final long LOW_HALF = 0xFFFF_FFFFL;

  /** The bits that fit, with zeros above them. */
  long unsigned(long bits) {
    return this == WORD && !Test.isPointer(bits) ? bits & LOW_HALF : bits;
  }

  Operand unsigned(Operand value) {
    return value.map(this::unsigned);
  }

  /** The bits that fit, with their sign above them. */
  Operand signed(Operand value) {
    return value.map(bits -> this == WORD && !Test.isPointer(bits) ? (int) bits : bits);
  }
}
