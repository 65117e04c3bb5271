package dev.opaline.litmus.language;

import dev.opaline.litmus.language.Expression.Binary;
import dev.opaline.litmus.language.Expression.Choice;
import dev.opaline.litmus.language.Expression.Constant;
import java.util.Optional;
import java.util.function.Supplier;

/** Parses an expression by precedence climbing. */
final class ExpressionParser {
  private final Tokens tokens;

  /** Takes the name at the cursor. What may be named depends on where the expression stands. */
  private final Supplier<String> names;

  ExpressionParser(Tokens tokens, Supplier<String> names) {
    this.tokens = tokens;
    this.names = names;
  }

  Expression parse() {
    tokens.descend();
    Expression expression = binary(0);
    if (tokens.skip("?")) {
      Expression then = parse();
      tokens.require(":");
      expression = new Choice(expression, then, parse());
    }
    tokens.ascend(1);
    return expression;
  }

  private Expression binary(int tighterThan) {
    Expression left = operand();
    int chained = 0;
    for (Optional<Operator> next = operator(tighterThan);
        next.isPresent();
        next = operator(tighterThan)) {
      tokens.next();
      tokens.descend();
      chained++;
      left = new Binary(next.get(), left, binary(next.get().precedence));
    }
    tokens.ascend(chained);
    return left;
  }

  private Optional<Operator> operator(int tighterThan) {
    return Operator.withSymbol(tokens.peek().text()).filter(each -> each.precedence > tighterThan);
  }

  private Expression operand() {
    if (tokens.peek(tokens.at("-") ? 1 : 0).isNumber()) {
      return new Constant(tokens.number());
    }
    if (tokens.at("true") || tokens.at("false")) {
      return new Constant(tokens.next().text().equals("true") ? 1 : 0);
    }
    if (tokens.peek().isName()) {
      return new Expression.Name(names.get());
    }
    if (tokens.skip("(")) {
      Expression inner = parse();
      tokens.require(")");
      return inner;
    }
    return unary();
  }

  private Expression unary() {
    Tokens.Token sign = tokens.next();
    tokens.descend();
    Expression result = switch (sign.text()) {
      case "!" -> operand().negated();
      case "-" -> new Binary(Operator.MINUS, new Constant(0), operand());
      case "~" -> new Binary(Operator.XOR, new Constant(-1), operand());
      case "+" -> operand();
      default -> throw sign.expected("an expression");
    };
    tokens.ascend(1);
    return result;
  }
}
