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
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses all that follows a file's code. */
final class ConditionParser {
  private static final int MAX_TERMS = 500;
  private static final Pattern ATOM = Pattern.compile(
      "\\s*(?:P?(?<thread>\\d+)\\s*:\\s*(?<register>%?\\w+)|\\[?\\*?(?<location>[A-Za-z_]\\w*)]?)\\s*(?<test>==?|!=|<>)\\s*(?<value>&?-?\\w++)(?![(\\[:.+])");

  /** A fault, or a test with an index, a page-table entry, a tag, a label or a vector in it. */
  private static final Pattern UNMODELLED = Pattern.compile(
      "(?i:fault)\\s*\\([^)]*\\)|(?=[^/\\\\;]*?(?:[(\\[{.+]|=[^/\\\\;]*:))[\\w\\[*][^/\\\\;=\\n]*=\\s*[^\\s/\\\\;)][^/\\\\;\\n]*");

  private static final String LOCATIONS = "locations\\s*\\[(?:[^\\[\\]]++|\\[[^]]*+])*+]\\s*;?";

  /**
   * What a file asks.
   *
   * @param proposition whichever quantifier it has
   * @param refutation of a {@code forall} or a {@code ~exists}
   */
  record Condition(Optional<Expression> proposition, Optional<Expression> refutation) {}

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

  Condition parse() {
    if (skip("(scopes|regions|levels)\\s*:")) {
      throw new UnsupportedProgramException("Scopes, regions and levels are not supported.");
    }
    skip(LOCATIONS);
    Optional<Expression> filter = skip("filter\\b") ? Optional.of(disjunction()) : Optional.empty();
    skip(LOCATIONS);
    boolean always = skip("forall\\b");
    boolean never = !always && skip("(~\\s*|not\\s+)exists\\b");
    Optional<Expression> asked = always || never || skip("(exists|final)\\b")
        ? Optional.of(disjunction())
        : Optional.empty();
    if (!skip(";?\\s*(with\\b(?s:.*))?\\z")) {
      throw errors.apply(position, "expected a condition, or the end of the file");
    }
    UnaryOperator<Expression> filtered = rest ->
        filter.<Expression>map(kept -> new Binary(Operator.AND, kept, rest)).orElse(rest);
    return new Condition(
        asked.map(filtered).or(() -> filter),
        asked
            .filter(claimed -> always || never)
            .map(claimed -> filtered.apply(always ? claimed.negated() : claimed)));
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
      throw new UnsupportedProgramException(
          "A condition may have at most " + MAX_TERMS + " terms.");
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
      if (atom.usePattern(UNMODELLED).lookingAt()) {
        throw new UnsupportedProgramException(
            "The condition at \"%s\" is not supported: faults, arrays, page-table entries and tags are not modelled."
                .formatted(atom.group().strip()));
      }
      throw errors.apply(position, "expected a test such as x=1 or 0:r1=1");
    }
    long value = symbols
        .value(atom.group("value"))
        .orElseThrow(() -> errors.apply(atom.start("value"), "expected a value"));
    position = atom.end();
    String name = nameIn(atom);
    Expression equal = Sizes.equality(name, widthOf(name, atom.group("register")), value);
    return atom.group("test").startsWith("=") ? equal : equal.negated();
  }

  private Width widthOf(String name, @Nullable String register) {
    if (register == null) {
      return symbols.sizes.ofLocation(name);
    }
    return dialect.widthOf(register) == Width.WORD ? Width.WORD : symbols.sizes.ofRegister(name);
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
