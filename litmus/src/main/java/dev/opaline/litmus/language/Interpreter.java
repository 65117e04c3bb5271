package dev.opaline.litmus.language;

import dev.opaline.litmus.language.Statement.Word;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs one thread's code against some kind of memory. It can be copied between statements. */
public final class Interpreter {
  /** All that a thread can do beyond its registers. */
  public interface World {
    long load(String variable);

    void store(String variable, long value);

    default void add(String variable, long amount) {
      store(variable, load(variable) + amount);
    }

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

    /** A loop has changed nothing in a round that lay within one move. Does not return. */
    void spin();

    /** A loop is about to go round. Does not return if the run is to go no further. */
    void goRound(Round round);
  }

  /** Ends the innermost block. */
  public static final class Abort extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Abort() {
      super(null, null, false, false);
    }
  }

  /**
   * The statements still to run: those of a list from an index on, and then others.
   *
   * @param round if the first is a loop that has gone round, its last round
   * @param move the number of the move in which that round began
   */
  private record Rest(
      List<Statement> statements,
      int index,
      @Nullable Round round,
      int move,
      @Nullable Rest then) {
    static @Nullable Rest of(List<Statement> statements, int index, @Nullable Rest then) {
      return index < statements.size() ? new Rest(statements, index, null, 0, then) : then;
    }

    Statement first() {
      return statements.get(index);
    }
  }

  /** Where it is between blocks, and the registers that can still matter. */
  record Position(List<Statement> statements, int index, Map<String, Long> registers) {
    @Override
    @SuppressWarnings("ReferenceEquality") // Equal lists in two places go on differently.
    public boolean equals(Object other) {
      return other instanceof Position that
          && statements == that.statements
          && index == that.index
          && registers.equals(that.registers);
    }

    @Override
    public int hashCode() {
      int hash = 31 * System.identityHashCode(statements) + index;
      for (Map.Entry<String, Long> register : registers.entrySet()) {
        // A map's own hash is a plain sum, which is the same for many sets of small values.
        hash +=
            register.getKey().hashCode() * Long.hashCode(register.getValue() * 0x9E3779B97F4A7C15L);
      }
      return hash;
    }
  }

  private final Liveness liveness;
  private Map<String, Long> registers = new HashMap<>();
  private Effects effects = new Effects();
  private @Nullable Rest rest;
  private int moves;

  /** Takes the registers whose final values are asked about. */
  Interpreter(List<Statement> body, Set<String> observed) {
    this(new Liveness(body, observed), Rest.of(body, 0, null));
  }

  private Interpreter(Liveness liveness, @Nullable Rest rest) {
    this.liveness = liveness;
    this.rest = rest;
  }

  public Interpreter copy() {
    Interpreter copy = new Interpreter(liveness, rest);
    copy.registers.putAll(registers);
    copy.effects = effects.copy();
    copy.moves = moves;
    return copy;
  }

  public Map<String, Long> registers() {
    return registers;
  }

  public boolean isDone() {
    return rest == null;
  }

  Position position() {
    return rest == null
        ? new Position(List.of(), 0, liveness.valuesAtEnd(this::register))
        : new Position(rest.statements(), rest.index(), liveRegisters(rest));
  }

  /**
   * Makes one move: any statements that no other thread can notice or affect, and then one more,
   * which may be a whole transaction.
   */
  public void move(World world) {
    moves++;
    for (boolean local = true; local && rest != null; ) {
      local = isLocal(rest.first());
      step(rest, world);
    }
  }

  private static boolean isLocal(Statement statement) {
    return statement instanceof Statement.Compute
        || statement instanceof Statement.If
        || statement instanceof Statement.While
        || statement == Word.BARRIER;
  }

  private void step(Rest here, World world) {
    Statement statement = here.first();
    rest = Rest.of(here.statements(), here.index() + 1, here.then());
    if (statement instanceof Statement.Load load) {
      long value = world.load(load.variable());
      effects.load(load.variable(), value);
      registers.put(load.register(), value);
    } else if (statement instanceof Statement.Store store) {
      long value = evaluate(store.value(), world);
      effects.store(store.variable(), value);
      world.store(store.variable(), value);
    } else if (statement instanceof Statement.Add add) {
      long amount = evaluate(add.amount(), world);
      effects.add(add.variable(), amount);
      world.add(add.variable(), amount);
    } else if (statement instanceof Statement.Compute compute) {
      registers.put(compute.register(), evaluate(compute.value(), world));
    } else if (statement instanceof Statement.If branch) {
      rest = Rest.of(
          evaluate(branch.condition(), world) != 0 ? branch.then() : branch.otherwise(), 0, rest);
    } else if (statement instanceof Statement.While loop) {
      runLoop(loop, here, world);
    } else {
      control(statement, world);
    }
  }

  private void control(Statement statement, World world) {
    if (statement instanceof Statement.Atomic block) {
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

  private void runLoop(Statement.While loop, Rest here, World world) {
    if (evaluate(loop.condition(), world) != 0) {
      Round round = Round.after(here.round(), liveRegisters(here), effects);
      if (round.idle() > 0 && here.move() == moves) {
        world.spin();
      }
      world.goRound(round);
      rest = Rest.of(
          loop.body(), 0, new Rest(here.statements(), here.index(), round, moves, here.then()));
    }
  }

  private void runAtomic(Statement.Atomic block, World world) {
    Map<String, Long> before = registers;
    Effects outside = effects;
    Rest after = rest;
    try {
      world.atomic(block, () -> {
        registers = new HashMap<>(before);
        effects = outside.entering(true);
        rest = Rest.of(block.body(), 0, null);
        while (rest != null) {
          step(rest, world);
        }
      });
      effects = outside.committing(effects);
    } catch (Abort abort) {
      registers = block.kind().rollsBackRegisters() ? before : registers;
      effects = outside;
    }
    rest = after;
  }

  private Map<String, Long> liveRegisters(Rest here) {
    return liveness.valuesAt(here.statements(), here.index(), this::register);
  }

  private long register(String name) {
    return registers.getOrDefault(name, 0L);
  }

  private long evaluate(Expression expression, World world) {
    try {
      return expression.evaluate(this::register);
    } catch (ArithmeticException e) {
      world.fault();
      throw new AssertionError("A fault does not return", e);
    }
  }
}
