package dev.opaline.litmus.language;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** One statement of a thread. */
public sealed interface Statement {
  /** All the statements in these, those inside others included. */
  static Stream<Statement> within(List<Statement> statements) {
    return statements.stream()
        .flatMap(statement -> Stream.concat(
            Stream.of(statement), statement.parts().stream().flatMap(Statement::within)));
  }

  /** The lists of statements directly inside it. */
  default List<List<Statement>> parts() {
    return List.of();
  }

  /** The registers that it reads itself. */
  default Stream<String> operands() {
    return Stream.empty();
  }

  /** {@code after} names a register on which the address depends. */
  record Load(String register, String variable, Optional<String> after) implements Statement {
    @Override
    public Stream<String> operands() {
      return after.stream();
    }
  }

  /** {@code after} names a register on which the address depends. */
  record Store(String variable, Expression value, Optional<String> after) implements Statement {
    @Override
    public Stream<String> operands() {
      return Stream.concat(value.names(), after.stream());
    }
  }

  /** Adds to a variable in a transaction, which does not learn its value. */
  record Add(String variable, Expression amount) implements Statement {
    @Override
    public Stream<String> operands() {
      return amount.names();
    }
  }

  /** Sets a register. */
  record Compute(String register, Expression value) implements Statement {
    @Override
    public Stream<String> operands() {
      return value.names();
    }
  }

  /** A branch. */
  record If(Expression condition, List<Statement> then, List<Statement> otherwise)
      implements Statement {
    @Override
    public List<List<Statement>> parts() {
      return List.of(then, otherwise);
    }

    @Override
    public Stream<String> operands() {
      return condition.names();
    }
  }

  /** A loop. */
  record While(Expression condition, List<Statement> body) implements Statement {
    @Override
    public List<List<Statement>> parts() {
      return List.of(body);
    }

    @Override
    public Stream<String> operands() {
      return condition.names();
    }
  }

  /** Drops the executions in which the condition is false. */
  record Assume(Expression condition) implements Statement {
    @Override
    public Stream<String> operands() {
      return condition.names();
    }
  }

  /**
   * A transaction.
   *
   * @param uses the declared variables, each with its bound if it has one; empty if none is
   *     declared
   */
  record Atomic(Kind kind, Map<String, OptionalInt> uses, List<Statement> body)
      implements Statement {
    @Override
    public List<List<Statement>> parts() {
      return List.of(body);
    }
  }

  /** Runs as part of a named transaction, which is suspended again at the end. */
  record Within(String transaction, List<Statement> body) implements Statement {
    @Override
    public List<List<Statement>> parts() {
      return List.of(body);
    }
  }

  /** Tries to commit a named transaction, and branches on whether it has. */
  record IfCommits(String transaction, List<Statement> then, List<Statement> otherwise)
      implements Statement {
    @Override
    public List<List<Statement>> parts() {
      return List.of(then, otherwise);
    }
  }

  /** Says that the transaction has made its last use of a variable. */
  record Release(String variable) implements Statement {}

  /** The statements that are one word. */
  enum Word implements Statement {
    ABORT,
    RETRY,
    FENCE,
    FAULT,
    BARRIER
  }

  /** The kinds of transaction. */
  enum Kind {
    RELAXED,
    ISOLATED,
    UNDOABLE,

    /** On an engine, its block runs exactly once. Elsewhere it is undoable. */
    IRREVOCABLE,
    /** It only reads. On an engine it sees one moment and never loses. Elsewhere it is undoable. */
    SNAPSHOT;

    public boolean rollsBackRegisters() {
      return this != RELAXED && this != ISOLATED;
    }
  }
}
