package dev.opaline.litmus.herd;

import dev.opaline.litmus.herd.Core.Operand;
import dev.opaline.litmus.herd.Core.Step;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongBinaryOperator;

/** One architecture's assembly language. */
interface Dialect {
  /** The arithmetic that they all have, by its commonest names. */
  Map<String, LongBinaryOperator> ARITHMETIC = Map.of(
      "add", Long::sum,
      "sub", (a, b) -> a - b,
      "mul", (a, b) -> a * b,
      "div", (a, b) -> a / b,
      "and", (a, b) -> a & b,
      "or", (a, b) -> a | b,
      "xor", (a, b) -> a ^ b);

  /** The name of its memory model. */
  String model();

  /** The one name for a register and its parts, or nothing if the text names none. */
  Optional<String> register(String text);

  /** The part of its register that the name stands for. */
  Width widthOf(String register);

  default boolean isLittleEndian() {
    return true;
  }

  Step decode(Instruction instruction);

  default String register(Instruction instruction, String text) {
    return register(text).orElseThrow(instruction::unsupported);
  }

  default Operand read(Instruction instruction, String text) {
    return Operand.register(register(instruction, text));
  }

  static Operand compute(Instruction instruction, String operation, Operand left, Operand right) {
    LongBinaryOperator operator = ARITHMETIC.get(operation);
    if (operator == null) {
      throw instruction.unsupported();
    }
    return left.apply(operator, right);
  }
}
