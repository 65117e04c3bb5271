package dev.opaline.litmus.language;

import dev.opaline.litmus.language.Program.Code;
import dev.opaline.litmus.language.Text.Gap;
import dev.opaline.litmus.language.Text.Mention;
import dev.opaline.litmus.language.Text.Role;
import dev.opaline.litmus.language.Tokens.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Parses the {@code .tm} language. */
public final class Parser {
  private static final int MAX_THREADS = 16;
  private static final int MAX_NAMED_TRANSACTIONS = 8;

  private final Tokens tokens;
  private final Map<String, Long> shared = new LinkedHashMap<>();
  private final Map<String, Program.Named> transactions = new LinkedHashMap<>();
  private final Map<String, Set<String>> registers = new HashMap<>();
  private final List<Mention> mentions = new ArrayList<>();
  private final List<Gap> gaps = new ArrayList<>();

  private Parser(String source) {
    this.tokens = new Tokens(source);
  }

  /** Throws {@link BadProgramException} at the first fault. */
  public static Program parse(String source) {
    return new Parser(source).program(source);
  }

  private Program program(String source) {
    while (tokens.skip("shared")) {
      do {
        declareShared();
      } while (tokens.skip(","));
      tokens.skip(";");
    }
    while (tokens.skip("transaction")) {
      declareTransaction();
    }
    List<Code> threads = new ArrayList<>();
    do {
      threads.add(thread());
    } while (tokens.at("thread"));
    Token question = tokens.peek();
    Optional<Expression> exists = tokens.skip("exists")
        ? Optional.of(new ExpressionParser(tokens, this::finalName).parse())
        : Optional.empty();
    Text text =
        new Text(source, exists.isPresent() ? tokens.textFrom(question) : "", mentions, gaps);
    tokens.skip(";");
    if (!tokens.at("")) {
      throw tokens
          .peek()
          .expected(exists.isPresent() ? "the end of the file" : "\"thread\" or \"exists\"");
    }
    return new Program(shared, List.copyOf(transactions.values()), threads, exists, text);
  }

  private void declareTransaction() {
    Token name = ThreadParser.name(tokens, "a transaction's name");
    Statement.Kind kind = ThreadParser.kind(tokens);
    Optional<String> parent = tokens.skip("in")
        ? Optional.of(ThreadParser.transaction(tokens, transactions.keySet()))
        : Optional.empty();
    if (transactions.put(name.text(), new Program.Named(name.text(), kind, parent)) != null) {
      throw name.error(name.text() + " is declared twice");
    }
    if (transactions.size() > MAX_NAMED_TRANSACTIONS) {
      throw name.error("a program has at most " + MAX_NAMED_TRANSACTIONS + " named transactions");
    }
    tokens.skip(";");
  }

  private void declareShared() {
    Token name = ThreadParser.name(tokens, "a variable's name");
    if (shared.put(name.text(), tokens.skip("=") ? tokens.number() : 0) != null) {
      throw name.error(name.text() + " is declared twice");
    }
  }

  private Code thread() {
    tokens.require("thread");
    Token name = ThreadParser.name(tokens, "a thread's name");
    if (registers.containsKey(name.text())) {
      throw name.error("there are two threads named " + name.text());
    }
    if (registers.size() == MAX_THREADS) {
      throw name.error("a program has at most " + MAX_THREADS + " threads");
    }
    ThreadParser parser =
        new ThreadParser(tokens, name.text(), shared.keySet(), transactions.keySet());
    Code code = new Code(name.text(), parser.block(), parser.registers());
    mentions.addAll(parser.mentions);
    gaps.addAll(parser.gaps);
    registers.put(name.text(), parser.registers());
    return code;
  }

  private String finalName() {
    Token first = tokens.next();
    if (!tokens.skip(".")) {
      if (!first.text().equals(FinalState.FAULT) && !shared.containsKey(first.text())) {
        throw first.error(
            first.text() + " is not a shared variable. Write a register as Thread." + first.text());
      }
      if (shared.containsKey(first.text())) {
        mentions.add(new Mention(Role.READ, "", first.text(), first.line()));
      }
      return first.text();
    }
    Set<String> known = registers.get(first.text());
    if (known == null) {
      throw first.error("there is no thread named " + first.text());
    }
    Token register = ThreadParser.name(tokens, "a register's name");
    if (!known.contains(register.text())) {
      throw register.error("thread " + first.text() + " has no register " + register.text());
    }
    return FinalState.nameOf(first.text(), register.text());
  }
}
