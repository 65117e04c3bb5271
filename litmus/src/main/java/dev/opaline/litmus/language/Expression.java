package dev.opaline.litmus.language;

import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** An expression over 64-bit integers, in which false is 0. */
public sealed interface Expression {
  /** Throws {@link ArithmeticException} on a division by zero. */
  long evaluate(ToLongFunction<String> values);

  /** The names that it uses. */
  Stream<String> names();

  default boolean holds(ToLongFunction<String> values) {
    return evaluate(values) != 0;
  }

  /** Whether it has a division, and so can fault. */
  default boolean divides() {
    if (this instanceof Binary both) {
      return both.operator() == Operator.DIVIDE
          || both.operator() == Operator.REMAINDER
          || both.left().divides()
          || both.right().divides();
    }
    return this instanceof Choice choice
        && (choice.condition().divides()
            || choice.then().divides()
            || choice.otherwise().divides());
  }

  /** The operands of its outermost {@code &&}s, or else itself. */
  default Stream<Expression> conjuncts() {
    return this instanceof Binary both && both.operator() == Operator.AND
        ? Stream.concat(both.left().conjuncts(), both.right().conjuncts())
        : Stream.of(this);
  }

  default Expression negated() {
    return new Binary(Operator.EQUAL, this, new Constant(0));
  }

  /** A number. */
  record Constant(long value) implements Expression {
    @Override
    public long evaluate(ToLongFunction<String> values) {
      return value;
    }

    @Override
    public Stream<String> names() {
      return Stream.empty();
    }
  }

  /** A register; or in an {@code exists} line, a name of the final state. */
  record Name(String name) implements Expression {
    @Override
    public long evaluate(ToLongFunction<String> values) {
      return values.applyAsLong(name);
    }

    @Override
    public Stream<String> names() {
      return Stream.of(name);
    }
  }

  /** An operator and its operands. Unary operators are written with these too. */
  record Binary(Operator operator, Expression left, Expression right) implements Expression {
    @Override
    public long evaluate(ToLongFunction<String> values) {
      long first = left.evaluate(values);
      boolean settled = operator == (first == 0 ? Operator.AND : Operator.OR);
      return operator.apply(first, settled ? first : right.evaluate(values));
    }

    @Override
    public Stream<String> names() {
      return Stream.concat(left.names(), right.names());
    }
  }

  /** {@code condition ? then : otherwise}. */
  record Choice(Expression condition, Expression then, Expression otherwise) implements Expression {
    @Override
    public long evaluate(ToLongFunction<String> values) {
      return (condition.holds(values) ? then : otherwise).evaluate(values);
    }

    @Override
    public Stream<String> names() {
      return Stream.of(condition, then, otherwise).flatMap(Expression::names);
    }
  }
}
