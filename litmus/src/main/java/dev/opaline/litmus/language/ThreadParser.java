package dev.opaline.litmus.language;

import dev.opaline.litmus.language.Statement.Kind;
import dev.opaline.litmus.language.Statement.Word;
import dev.opaline.litmus.language.Tokens.Token;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;

/** Parses the statements of one thread. */
final class ThreadParser {
  private static final int MAX_UNROLLED = 10_000;

  private static final Set<String> KEYWORDS = Set.of(
      "shared", "thread", "exists", "if", "else", "while", "assume", "atomic", "uses", "abort",
      "retry", "release", "fence", "fault", "barrier", "after", "true", "false");

  private final Tokens tokens;
  private final Set<String> shared;
  private final Set<String> transactions;
  private final int unrolling;
  private final Set<String> registers = new HashSet<>();
  private final ExpressionParser expressions;

  /** What each enclosing block declares. */
  private final Deque<Set<String>> blocks = new ArrayDeque<>();

  ThreadParser(Tokens tokens, Set<String> shared, Set<String> transactions, int unrolling) {
    this.transactions = transactions;
    this.tokens = tokens;
    this.shared = shared;
    this.unrolling = unrolling;
    this.expressions = new ExpressionParser(tokens, this::register);
  }

  static Token name(Tokens tokens, String what) {
    Token token = tokens.next();
    if (!token.isName() || KEYWORDS.contains(token.text())) {
      throw token.expected(what);
    }
    return token;
  }

  static String transaction(Tokens tokens, Set<String> declared) {
    Token name = name(tokens, "a transaction's name");
    if (!declared.contains(name.text())) {
      throw name.error("no transaction named " + name.text() + " has been declared");
    }
    return name.text();
  }

  static Kind kind(Tokens tokens) {
    for (Kind kind : Kind.values()) {
      if (tokens.skip(kind.name().toLowerCase(Locale.ROOT))) {
        return kind;
      }
    }
    return Kind.UNDOABLE;
  }

  Set<String> registers() {
    return registers;
  }

  List<Statement> block() {
    tokens.require("{");
    tokens.descend();
    List<Statement> statements = new ArrayList<>();
    while (!tokens.skip("}")) {
      if (!tokens.skip(";")) {
        statements.add(statement());
      }
    }
    tokens.ascend(1);
    return statements;
  }

  private Statement statement() {
    if (tokens.peek(1).isName() && tokens.skip("within")) {
      String transaction = transaction(tokens, transactions);
      return new Statement.Within(transaction, blockDeclaring(shared));
    }
    if (!KEYWORDS.contains(tokens.peek().text())) {
      return assignment();
    }
    Token first = tokens.next();
    return switch (first.text()) {
      case "if" -> branch();
      case "while" -> loop(first);
      case "assume" -> new Statement.Assume(expressions.parse());
      case "atomic" -> atomic();
      case "release" -> inside(first, true, new Statement.Release(variable()));
      case "abort", "retry" -> inside(first, true, word(first));
      case "fence" -> inside(first, false, Word.FENCE);
      case "fault", "barrier" -> word(first);
      default -> throw first.expected("a statement or \"}\"");
    };
  }

  private static Word word(Token token) {
    return Word.valueOf(token.text().toUpperCase(Locale.ROOT));
  }

  private Statement inside(Token keyword, boolean block, Statement statement) {
    if (blocks.isEmpty() == block) {
      throw keyword.error(
          keyword.text() + " belongs " + (block ? "inside" : "outside") + " an atomic block");
    }
    return statement;
  }

  private Statement assignment() {
    if (!tokens.peek().isName()) {
      throw tokens.peek().expected("a statement or \"}\"");
    }
    boolean store = shared.contains(tokens.peek().text());
    String target = store ? variable() : register();
    tokens.require("=");
    if (store) {
      return new Statement.Store(target, expressions.parse(), after());
    }
    boolean load = shared.contains(tokens.peek().text())
        && Operator.withSymbol(tokens.peek(1).text()).isEmpty();
    return load
        ? new Statement.Load(target, variable(), after())
        : new Statement.Compute(target, expressions.parse());
  }

  private Optional<String> after() {
    return tokens.skip("after") ? Optional.of(register()) : Optional.empty();
  }

  private Statement branch() {
    tokens.descend();
    BiFunction<List<Statement>, List<Statement>, Statement> kind;
    if (tokens.peek(1).isName() && tokens.skip("commits")) {
      String transaction = transaction(tokens, transactions);
      kind = (then, otherwise) -> new Statement.IfCommits(transaction, then, otherwise);
    } else {
      Expression condition = expressions.parse();
      kind = (then, otherwise) -> new Statement.If(condition, then, otherwise);
    }
    List<Statement> then = block();
    List<Statement> otherwise = List.of();
    if (tokens.skip("else")) {
      otherwise = tokens.skip("if") ? List.of(branch()) : block();
    }
    tokens.ascend(1);
    return kind.apply(then, otherwise);
  }

  private Statement loop(Token keyword) {
    Expression condition = expressions.parse();
    List<Statement> body = block();
    if (Statement.within(body).count() * unrolling > MAX_UNROLLED) {
      throw keyword.error("this loop unrolls to more than " + MAX_UNROLLED + " statements");
    }
    Statement rest = new Statement.Assume(condition.negated());
    for (int round = 0; round < unrolling; round++) {
      List<Statement> then = new ArrayList<>(body);
      then.add(rest);
      rest = new Statement.If(condition, then, List.of());
    }
    return rest;
  }

  private Statement atomic() {
    Kind kind = kind(tokens);
    Map<String, OptionalInt> uses = new LinkedHashMap<>();
    for (boolean more = tokens.skip("uses"); more; more = tokens.skip(",")) {
      Token name = tokens.peek();
      if (uses.put(variable(), bound()) != null) {
        throw name.error(name.text() + " is listed twice");
      }
    }
    return new Statement.Atomic(
        kind, uses, blockDeclaring(uses.isEmpty() ? shared : uses.keySet()));
  }

  private List<Statement> blockDeclaring(Set<String> variables) {
    blocks.push(variables);
    List<Statement> body = block();
    blocks.pop();
    return body;
  }

  private OptionalInt bound() {
    if (!tokens.skip(":")) {
      return OptionalInt.empty();
    }
    Token token = tokens.peek();
    long bound = tokens.number();
    if (bound < 1 || bound > Integer.MAX_VALUE) {
      throw token.error("a bound must be from 1 to " + Integer.MAX_VALUE);
    }
    return OptionalInt.of((int) bound);
  }

  private String variable() {
    Token name = name(tokens, "a shared variable");
    if (!shared.contains(name.text())) {
      throw name.error(name.text() + " is not a shared variable");
    }
    if (!blocks.stream().allMatch(declared -> declared.contains(name.text()))) {
      throw name.error(name.text() + " is missing from the block's \"uses\"");
    }
    return name.text();
  }

  private String register() {
    Token name = name(tokens, "a register");
    if (shared.contains(name.text())) {
      throw name.error(name.text() + " is shared. Load it into a register first, as in \"r = "
          + name.text() + "\"");
    }
    registers.add(name.text());
    return name.text();
  }
}
