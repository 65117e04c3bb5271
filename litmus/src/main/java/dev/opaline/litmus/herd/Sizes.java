package dev.opaline.litmus.herd;

import dev.opaline.litmus.language.Expression;
import dev.opaline.litmus.language.Expression.Binary;
import dev.opaline.litmus.language.Expression.Constant;
import dev.opaline.litmus.language.Operator;
import dev.opaline.litmus.language.UnsupportedProgramException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The widths of a file's locations and registers. The models know only accesses of one size. */
final class Sizes {
  private final boolean littleEndian;
  private final Map<String, Width> declared = new HashMap<>();
  private final Map<String, Width> accessed = new HashMap<>();
  private final Set<Width> ofInstructions = EnumSet.noneOf(Width.class);

  Sizes(boolean littleEndian) {
    this.littleEndian = littleEndian;
  }

  /** Takes a name of the final state. */
  void declare(String name, Width width) {
    declared.put(name, width);
  }

  void noteInstruction(Width width) {
    ofInstructions.add(width);
  }

  /** Throws if the access mixes sizes. To use only the low half, under zeros, mixes none. */
  void noteAccess(String location, long initial, Width width) {
    if (width == Width.UNSTATED) {
      return;
    }
    Width type = declared.getOrDefault(location, Width.UNSTATED);
    boolean fits = type == Width.UNSTATED
        || type == width
        || (littleEndian && width == Width.WORD && width.unsigned(initial) == initial);
    if (!fits || accessed.computeIfAbsent(location, first -> width) != width) {
      throw new UnsupportedProgramException(
          "Mixed sizes are not supported: " + location + " is used with both 32 and 64 bits.");
    }
  }

  /** A location that has no type is as wide as the file's accesses, if they are all alike. */
  Width ofLocation(String location) {
    Width type = declared.getOrDefault(location, Width.UNSTATED);
    return type == Width.UNSTATED && ofInstructions.size() == 1
        ? ofInstructions.iterator().next()
        : type;
  }

  Width ofRegister(String name) {
    return declared.getOrDefault(name, Width.UNSTATED);
  }

  /** What has no type is an {@code int} to herd, so a negative number also means its low half. */
  static Expression equality(String name, Width width, long value) {
    Expression held = new Expression.Name(name);
    Expression exactly = new Binary(Operator.EQUAL, held, new Constant(value));
    Constant lowHalf = new Constant(value & Width.LOW_HALF);
    if (width == Width.WORD) {
      return new Binary(
          Operator.EQUAL,
          new Binary(Operator.BIT_AND, held, new Constant(Width.LOW_HALF)),
          lowHalf);
    }
    return width == Width.UNSTATED && value < 0 && value == (int) value
        ? new Binary(Operator.OR, exactly, new Binary(Operator.EQUAL, held, lowHalf))
        : exactly;
  }
}
