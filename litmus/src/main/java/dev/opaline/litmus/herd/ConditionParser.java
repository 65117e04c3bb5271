package dev.opaline.litmus.herd;

import dev.opaline.litmus.language.BadProgramException;
import dev.opaline.litmus.language.Expression;
import dev.opaline.litmus.language.Expression.Binary;
import dev.opaline.litmus.language.Expression.Constant;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Operator;
import dev.opaline.litmus.language.UnsupportedProgramException;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses all that follows a file's code. */
final class ConditionParser {
  private static final int MAX_TERMS = 500;
  private static final Pattern ATOM = Pattern.compile(
      "\\s*(?:P?(?<thread>\\d+)\\s*:\\s*(?<register>%?\\w+)|\\[?\\*?(?<location>[A-Za-z_]\\w*)]?)\\s*(?<test>==?|!=|<>)\\s*(?<value>&?-?\\w+)");

  private final String text;
  private final Dialect dialect;
  private final Symbols symbols;
  private final int threads;
  private final BiFunction<Integer, String, BadProgramException> errors;
  private int position;
  private int terms;

  ConditionParser(
      String text,
      int start,
      Dialect dialect,
      Symbols symbols,
      int threads,
      BiFunction<Integer, String, BadProgramException> errors) {
    this.text = text;
    this.position = start;
    this.dialect = dialect;
    this.symbols = symbols;
    this.threads = threads;
    this.errors = errors;
  }

  /** The proposition, whichever quantifier it has. */
  Optional<Expression> parse() {
    skip("locations\\s*\\[[^]]*]\\s*;?");
    Optional<Expression> filter = skip("filter\\b") ? Optional.of(disjunction()) : Optional.empty();
    skip("locations\\s*\\[[^]]*]\\s*;?");
    Optional<Expression> asked = skip("(~\\s*)?exists\\b|forall\\b|final\\b")
        ? Optional.of(disjunction())
        : Optional.empty();
    if (!skip(";?\\s*(with\\b(?s:.*))?\\z")) {
      throw errors.apply(position, "expected a condition, or the end of the file");
    }
    return filter
        .map(kept ->
            asked.<Expression>map(rest -> new Binary(Operator.AND, kept, rest)).orElse(kept))
        .or(() -> asked);
  }

  private Expression disjunction() {
    Expression left = conjunction();
    if (skip("=>")) {
      return new Binary(Operator.OR, left.negated(), disjunction());
    }
    return skip("\\\\/") ? new Binary(Operator.OR, left, disjunction()) : left;
  }

  private Expression conjunction() {
    Expression left = term();
    return skip("/\\\\") ? new Binary(Operator.AND, left, conjunction()) : left;
  }

  private Expression term() {
    if (++terms > MAX_TERMS) {
      throw errors.apply(position, "a condition has at most " + MAX_TERMS + " terms");
    }
    if (skip("not\\b|~")) {
      return term().negated();
    }
    if (skip("true\\b")) {
      return new Constant(1);
    }
    if (skip("false\\b")) {
      return new Constant(0);
    }
    if (!skip("\\(")) {
      return atom();
    }
    Expression inner = disjunction();
    if (!skip("\\)")) {
      throw errors.apply(position, "expected \")\"");
    }
    return inner;
  }

  private Expression atom() {
    Matcher atom = ATOM.matcher(text).region(position, text.length());
    if (!atom.lookingAt()) {
      if (skip("(?i)fault\\s*\\(|\\w+\\[")) {
        throw new UnsupportedProgramException("A condition on faults or arrays is not supported.");
      }
      throw errors.apply(position, "expected a test such as x=1 or 0:r1=1");
    }
    long value = symbols
        .value(atom.group("value"))
        .orElseThrow(() -> errors.apply(atom.start("value"), "expected a value"));
    position = atom.end();
    return new Binary(
        atom.group("test").startsWith("=") ? Operator.EQUAL : Operator.UNEQUAL,
        new Expression.Name(nameIn(atom)),
        new Constant(value));
  }

  private String nameIn(Matcher atom) {
    if (atom.group("location") != null) {
      symbols.addressOf(atom.group("location"));
      return atom.group("location");
    }
    if (Symbols.number(atom.group("thread")).filter(thread -> thread < threads).isEmpty()) {
      throw errors.apply(atom.start("thread"), "there is no thread " + atom.group("thread"));
    }
    String register = dialect
        .register(atom.group("register"))
        .orElseThrow(() -> new UnsupportedProgramException(
            "The register " + atom.group("register") + " is not supported."));
    return FinalState.nameOf("P" + Integer.parseInt(atom.group("thread")), register);
  }

  private boolean skip(String pattern) {
    while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
      position++;
    }
    Matcher next = Pattern.compile(pattern).matcher(text).region(position, text.length());
    boolean found = next.lookingAt();
    position = found ? next.end() : position;
    return found;
  }
}
