package dev.opaline.litmus.language;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongBinaryOperator;

/** Java's binary operators. */
@SuppressWarnings("ImmutableEnumChecker") // The functions are pure.
public enum Operator {
  OR("||", 1, (a, b) -> truth(a != 0 || b != 0)),
  AND("&&", 2, (a, b) -> truth(a != 0 && b != 0)),
  BIT_OR("|", 3, (a, b) -> a | b),
  XOR("^", 4, (a, b) -> a ^ b),
  BIT_AND("&", 5, (a, b) -> a & b),
  EQUAL("==", 6, (a, b) -> truth(a == b)),
  UNEQUAL("!=", 6, (a, b) -> truth(a != b)),
  LESS("<", 7, (a, b) -> truth(a < b)),
  AT_MOST("<=", 7, (a, b) -> truth(a <= b)),
  GREATER(">", 7, (a, b) -> truth(a > b)),
  AT_LEAST(">=", 7, (a, b) -> truth(a >= b)),
  SHIFT_LEFT("<<", 8, (a, b) -> a << b),
  SHIFT_RIGHT(">>", 8, (a, b) -> a >> b),
  SHIFT_RIGHT_UNSIGNED(">>>", 8, (a, b) -> a >>> b),
  PLUS("+", 9, Long::sum),
  MINUS("-", 9, (a, b) -> a - b),
  TIMES("*", 10, (a, b) -> a * b),
  DIVIDE("/", 10, (a, b) -> a / b),
  REMAINDER("%", 10, (a, b) -> a % b);

  final int precedence;
  private final String symbol;
  private final LongBinaryOperator function;

  Operator(String symbol, int precedence, LongBinaryOperator function) {
    this.symbol = symbol;
    this.precedence = precedence;
    this.function = function;
  }

  static Optional<Operator> withSymbol(String symbol) {
    return Arrays.stream(values()).filter(each -> each.symbol.equals(symbol)).findFirst();
  }

  long apply(long left, long right) {
    return function.applyAsLong(left, right);
  }

  private static long truth(boolean value) {
    return value ? 1 : 0;
  }
}
