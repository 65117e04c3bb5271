package dev.opaline.litmus.language;

import dev.opaline.litmus.language.Statement.Kind;
import dev.opaline.litmus.language.Statement.Word;
import dev.opaline.litmus.language.Text.Gap;
import dev.opaline.litmus.language.Text.Mention;
import dev.opaline.litmus.language.Text.Role;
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
  private static final Set<String> KEYWORDS = Set.of(
      "shared", "thread", "exists", "if", "else", "while", "assume", "atomic", "uses", "abort",
      "retry", "release", "fence", "fault", "barrier", "after", "true", "false");

  final List<Mention> mentions = new ArrayList<>();
  final List<Gap> gaps = new ArrayList<>();

  private final Tokens tokens;
  private final String thread;
  private final Set<String> shared;
  private final Set<String> transactions;
  private final Set<String> registers = new HashSet<>();
  private final ExpressionParser expressions;

  /** What each enclosing block declares. */
  private final Deque<Set<String>> blocks = new ArrayDeque<>();

  private boolean inSnapshot;

  ThreadParser(Tokens tokens, String thread, Set<String> shared, Set<String> transactions) {
    this.transactions = transactions;
    this.tokens = tokens;
    this.shared = shared;
    this.thread = thread;
    this.expressions = new ExpressionParser(tokens, () -> mention(Role.READ, register()));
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
    return block(false);
  }

  private List<Statement> block(boolean ofLoop) {
    tokens.require("{");
    if (ofLoop) {
      noteGap(true);
    }
    tokens.descend();
    List<Statement> statements = new ArrayList<>();
    while (!tokens.skip("}")) {
      if (!tokens.skip(";")) {
        statements.add(statement());
        noteGap(false);
      }
    }
    tokens.ascend(1);
    return statements;
  }

  private void noteGap(boolean opensLoop) {
    if (blocks.isEmpty()) {
      gaps.add(new Gap(thread, tokens.last().line(), tokens.last().lastColumn(), opensLoop));
    }
  }

  /** Notes the word that has just been taken, and returns it. */
  private String mention(Role role, String word) {
    mentions.add(new Mention(role, thread, word, tokens.last().line()));
    return word;
  }

  private Statement statement() {
    if (!KEYWORDS.contains(tokens.peek().text())) {
      return tokens.peek(1).text().equals("=") ? assignment() : contextual();
    }
    Token first = tokens.next();
    return switch (mention(Role.KEYWORD, first.text())) {
      case "if" -> branch();
      case "while" -> new Statement.While(expressions.parse(), block(true));
      case "assume" -> new Statement.Assume(expressions.parse());
      case "atomic" -> atomic();
      case "release" -> inside(first, true, new Statement.Release(variable()));
      case "abort", "retry" -> inside(first, true, word(first));
      case "fence" -> inside(first, false, Word.FENCE);
      case "fault", "barrier" -> word(first);
      default -> throw first.expected("a statement or \"}\"");
    };
  }

  /** These words are keywords only here, and may be names too. */
  private Statement contextual() {
    Token first = tokens.peek();
    if (tokens.skip("within")) {
      String transaction = transaction(tokens, transactions);
      return new Statement.Within(transaction, blockDeclaring(shared));
    }
    if (tokens.skip("add")) {
      requireWritable(first);
      String variable = mention(Role.WRITE, variable());
      tokens.skip(",");
      return inside(first, true, new Statement.Add(variable, expressions.parse()));
    }
    return tokens.at("snapshot") ? atomic() : assignment();
  }

  private void requireWritable(Token statement) {
    if (inSnapshot) {
      throw statement.error("a snapshot can only read");
    }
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
    String target = mention(Role.WRITE, store ? variable() : register());
    tokens.require("=");
    if (store) {
      requireWritable(tokens.peek(-2));
      return new Statement.Store(target, expressions.parse(), after());
    }
    boolean load = shared.contains(tokens.peek().text())
        && Operator.withSymbol(tokens.peek(1).text()).isEmpty();
    return load
        ? new Statement.Load(target, mention(Role.READ, variable()), after())
        : new Statement.Compute(target, expressions.parse());
  }

  private Optional<String> after() {
    if (!tokens.skip("after")) {
      return Optional.empty();
    }
    mention(Role.KEYWORD, "after");
    return Optional.of(mention(Role.READ, register()));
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

  private Statement atomic() {
    Kind kind = kind(tokens);
    Token kindWord = tokens.last();
    if (tokens.at("uses")) {
      mention(Role.KEYWORD, "uses");
    }
    Map<String, OptionalInt> uses = new LinkedHashMap<>();
    for (boolean more = tokens.skip("uses"); more; more = tokens.skip(",")) {
      Token name = tokens.peek();
      if (uses.put(variable(), bound()) != null) {
        throw name.error(name.text() + " is listed twice");
      }
    }
    boolean outer = inSnapshot;
    inSnapshot |= kind == Kind.SNAPSHOT;
    List<Statement> body = blockDeclaring(uses.isEmpty() ? shared : uses.keySet());
    inSnapshot = outer;
    // On every target, the kind decides what an abort does to the registers.
    if (kind.rollsBackRegisters() || Statement.within(body).noneMatch(Word.ABORT::equals)) {
      mentions.add(new Mention(Role.KEYWORD, thread, kindWord.text(), kindWord.line()));
    }
    return new Statement.Atomic(kind, uses, body);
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
