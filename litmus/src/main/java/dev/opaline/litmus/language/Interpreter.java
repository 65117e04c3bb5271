package dev.opaline.litmus.language;

import dev.opaline.litmus.language.Statement.Word;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs one thread's code against some kind of memory. It can be copied between statements. */
public final class Interpreter {
  /** All that a thread can do beyond its registers. */
  public interface World {
    long load(String variable);

    void store(String variable, long value);

    /** Runs the body as a transaction, as often as need be, and lets {@link Abort} out of it. */
    void atomic(Statement.Atomic block, Runnable body);

    void release(String variable);

    void fence();

    /** Does not return. */
    void retry();

    /** Does not return. */
    void fault();

    /** An assumption is false. Does not return. */
    void drop();
  }

  /** Ends the innermost block. */
  public static final class Abort extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Abort() {
      super(null, null, false, false);
    }
  }

  /** The statements still to run: those of a list from an index on, and then others. */
  private record Rest(
      List<Statement> statements, int index, @Nullable Rest then) {
    static @Nullable Rest of(List<Statement> statements, int index, @Nullable Rest then) {
      return index < statements.size() ? new Rest(statements, index, then) : then;
    }
  }

  private Map<String, Long> registers;
  private @Nullable Rest rest;

  public Interpreter(List<Statement> body) {
    this(new HashMap<>(), Rest.of(body, 0, null));
  }

  private Interpreter(Map<String, Long> registers, @Nullable Rest rest) {
    this.registers = registers;
    this.rest = rest;
  }

  public Interpreter copy() {
    return new Interpreter(new HashMap<>(registers), rest);
  }

  public Map<String, Long> registers() {
    return registers;
  }

  public boolean isDone() {
    return rest == null;
  }

  /** Whether the next statement is one that no other thread can notice or affect. */
  public boolean isAtLocalStatement() {
    Statement next = rest == null ? null : rest.statements().get(rest.index());
    return next instanceof Statement.Compute
        || next instanceof Statement.If
        || next == Word.BARRIER;
  }

  public void runToEnd(World world) {
    while (rest != null) {
      step(world);
    }
  }

  /** Runs the next statement, which may be a whole transaction. */
  public void step(World world) {
    if (rest == null) {
      return;
    }
    Statement statement = rest.statements().get(rest.index());
    rest = Rest.of(rest.statements(), rest.index() + 1, rest.then());
    if (statement instanceof Statement.Load load) {
      registers.put(load.register(), world.load(load.variable()));
    } else if (statement instanceof Statement.Store store) {
      world.store(store.variable(), evaluate(store.value(), world));
    } else if (statement instanceof Statement.Compute compute) {
      registers.put(compute.register(), evaluate(compute.value(), world));
    } else if (statement instanceof Statement.If branch) {
      rest = Rest.of(
          evaluate(branch.condition(), world) != 0 ? branch.then() : branch.otherwise(), 0, rest);
    } else if (statement instanceof Statement.Atomic block) {
      runAtomic(block, world);
    } else if (statement instanceof Statement.Release release) {
      world.release(release.variable());
    } else if (statement instanceof Word word) {
      run(word, world);
    } else if (evaluate(((Statement.Assume) statement).condition(), world) == 0) {
      world.drop();
    }
  }

  private static void run(Word word, World world) {
    switch (word) {
      case ABORT -> throw new Abort();
      case RETRY -> world.retry();
      case FENCE -> world.fence();
      case FAULT -> world.fault();
      case BARRIER -> {}
    }
  }

  private void runAtomic(Statement.Atomic block, World world) {
    Map<String, Long> before = registers;
    Rest after = rest;
    try {
      world.atomic(block, () -> {
        registers = new HashMap<>(before);
        rest = Rest.of(block.body(), 0, null);
        runToEnd(world);
      });
    } catch (Abort abort) {
      registers = block.kind().rollsBackRegisters() ? before : registers;
    }
    rest = after;
  }

  private long evaluate(Expression expression, World world) {
    try {
      return expression.evaluate(register -> registers.getOrDefault(register, 0L));
    } catch (ArithmeticException e) {
      world.fault();
      throw new AssertionError("A fault does not return", e);
    }
  }
}
