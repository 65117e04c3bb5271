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
    return statements.stream().flatMap(statement -> {
      Stream<Statement> inside = Stream.empty();
      if (statement instanceof If branch) {
        inside = Stream.concat(within(branch.then()), within(branch.otherwise()));
      } else if (statement instanceof Atomic block) {
        inside = within(block.body());
      } else if (statement instanceof Within part) {
        inside = within(part.body());
      } else if (statement instanceof IfCommits branch) {
        inside = Stream.concat(within(branch.then()), within(branch.otherwise()));
      }
      return Stream.concat(Stream.of(statement), inside);
    });
  }

  /** {@code after} names a register on which the address depends. */
  record Load(String register, String variable, Optional<String> after) implements Statement {}

  /** {@code after} names a register on which the address depends. */
  record Store(String variable, Expression value, Optional<String> after) implements Statement {}

  /** Sets a register. */
  record Compute(String register, Expression value) implements Statement {}

  /** A branch, or one round of a loop. */
  record If(Expression condition, List<Statement> then, List<Statement> otherwise)
      implements Statement {}

  /** Drops the executions in which the condition is false. */
  record Assume(Expression condition) implements Statement {}

  /**
   * A transaction.
   *
   * @param uses the declared variables, each with its bound if it has one; empty if none is
   *     declared
   */
  record Atomic(Kind kind, Map<String, OptionalInt> uses, List<Statement> body)
      implements Statement {}

  /** Runs as part of a named transaction, which is suspended again at the end. */
  record Within(String transaction, List<Statement> body) implements Statement {}

  /** Tries to commit a named transaction, and branches on whether it has. */
  record IfCommits(String transaction, List<Statement> then, List<Statement> otherwise)
      implements Statement {}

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
    IRREVOCABLE;

    public boolean rollsBackRegisters() {
      return this == UNDOABLE || this == IRREVOCABLE;
    }
  }
}
