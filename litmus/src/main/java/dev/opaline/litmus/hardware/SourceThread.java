package dev.opaline.litmus.hardware;

import static java.util.Objects.requireNonNull;

import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.hardware.Path.Ending;
import dev.opaline.litmus.hardware.Tracer.Value;
import dev.opaline.litmus.language.Effects;
import dev.opaline.litmus.language.Expression;
import dev.opaline.litmus.language.Liveness;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.Round;
import dev.opaline.litmus.language.Statement;
import dev.opaline.litmus.language.Statement.Word;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Traces one thread of a {@code .tm} program once. */
final class SourceThread {
  private static final Value ZERO = Value.of(0);

  private final List<String> locations;
  private final String thread;
  private final Map<String, Transaction> named;
  private final Tracer tracer;
  private final Liveness liveness;
  private final int rounds;

  private Map<String, Value> registers = new HashMap<>();
  private Effects effects = new Effects();
  private int blocks;
  private int roundsInAll;

  /** The number of events before the outermost transaction that it is in. */
  private int outside;

  /** The transactions whose remaining code this thread skips, because they have aborted. */
  private final Set<Transaction> stopped = new HashSet<>();

  /** The named transactions that this thread has tried to commit. */
  private final Set<Transaction> ended = new HashSet<>();

  /** What each suspended undoable transaction that will abort has put in registers. */
  private final Map<Transaction, Map<String, Value>> privateRegisters = new HashMap<>();

  SourceThread(
      Program program,
      String thread,
      Liveness liveness,
      int rounds,
      Map<String, Transaction> named,
      Tracer tracer) {
    this.liveness = liveness;
    this.rounds = rounds;
    this.locations = List.copyOf(program.shared().keySet());
    this.thread = thread;
    this.named = named;
    this.tracer = tracer;
  }

  Map<String, Long> run(List<Statement> body) {
    runAll(body);
    Map<String, Long> values = new HashMap<>();
    registers.forEach((name, value) -> values.put(name, value.bits()));
    return values;
  }

  private void runAll(List<Statement> statements) {
    for (int index = 0; index < statements.size() && goesOn(); index++) {
      if (statements.get(index) instanceof Statement.While loop) {
        runLoop(loop, statements, index);
      } else {
        run(statements.get(index));
      }
    }
  }

  private boolean goesOn() {
    if (!isStopped()) {
      abortAtWill();
    }
    return !isStopped();
  }

  /**
   * An execution stays legal without a round that changed nothing. The first such round is kept all
   * the same, since it may end a register's dependency on an earlier read.
   */
  private void runLoop(Statement.While loop, List<Statement> statements, int index) {
    for (Round round = null; !isStopped() && branchesOn(loop.condition()); runAll(loop.body())) {
      round = Round.after(
          round, liveness.valuesAt(statements, index, name -> register(name).bits()), effects);
      if (round.idle() > 1) {
        throw stop(Ending.STUCK);
      }
      if (round.number() > rounds || ++roundsInAll > Unrolling.MAX) {
        throw stop(Ending.CUT);
      }
      tracer.goRound();
    }
  }

  private boolean branchesOn(Expression condition) {
    Value value = evaluate(condition);
    tracer.branchOn(value);
    return value.bits() != 0;
  }

  private RuntimeException stop(Ending ending) {
    return tracer.stopBefore(tracer.transaction() == null ? tracer.eventCount() : outside, ending);
  }

  private boolean isStopped() {
    Transaction current = tracer.transaction();
    return current != null && current.lineage().anyMatch(stopped::contains);
  }

  /**
   * A named transaction may abort at any time. A block runs again until it commits or says abort.
   */
  private void abortAtWill() {
    Transaction current = tracer.transaction();
    for (Transaction each :
        current == null ? List.<Transaction>of() : current.lineage().toList()) {
      if (each.aborted() && named.containsValue(each) && tracer.guess()) {
        stopped.add(each);
      }
    }
  }

  private void run(Statement statement) {
    if (statement instanceof Statement.Load load) {
      Value value = tracer.load(Action.READ, address(load.variable(), load.after()));
      effects.load(load.variable(), value.bits());
      registers.put(load.register(), value);
    } else if (statement instanceof Statement.Store store) {
      Value value = evaluate(store.value());
      effects.store(store.variable(), value.bits());
      tracer.store(Action.WRITE, address(store.variable(), store.after()), value);
    } else if (statement instanceof Statement.Add add) {
      Value amount = evaluate(add.amount());
      Value address = address(add.variable(), Optional.empty());
      Value before = tracer.load(Action.READ, address);
      effects.add(add.variable(), amount.bits());
      tracer.store(Action.WRITE, address, before.with(amount, before.bits() + amount.bits()));
    } else if (statement instanceof Statement.Compute compute) {
      registers.put(compute.register(), evaluate(compute.value()));
    } else if (statement instanceof Statement.If branch) {
      runAll(branchesOn(branch.condition()) ? branch.then() : branch.otherwise());
    } else if (statement instanceof Statement.Assume assume) {
      require(evaluate(assume.condition()).bits() != 0);
    } else if (statement instanceof Word word) {
      run(word);
    } else {
      runTransactional(statement);
    }
  }

  private void runTransactional(Statement statement) {
    outside = tracer.transaction() == null ? tracer.eventCount() : outside;
    if (statement instanceof Statement.Atomic block) {
      runBlock(block);
    } else if (statement instanceof Statement.Within part) {
      Transaction transaction = requireNonNull(named.get(part.transaction()));
      require(transaction.aborted() || !ended.contains(transaction));
      runWithin(transaction, part.body());
    } else if (statement instanceof Statement.IfCommits branch) {
      Transaction transaction = requireNonNull(named.get(branch.transaction()));
      ended.add(transaction);
      if (transaction.aborted()) {
        stopped.add(transaction);
      }
      runAll(transaction.aborted() ? branch.otherwise() : branch.then());
    }
  }

  private void run(Word word) {
    switch (word) {
      case ABORT -> {
        Transaction current = requireNonNull(tracer.transaction());
        require(current.aborted());
        stopped.add(current);
      }
      case RETRY -> throw stop(Ending.STUCK);
      case FAULT -> throw tracer.fault();
      case BARRIER -> tracer.barrier(Action.FULL_BARRIER);
      case FENCE -> {}
    }
  }

  /** Guesses whether the block aborts, since its events must know, and drops a wrong guess. */
  private void runBlock(Statement.Atomic block) {
    Transaction parent = tracer.transaction();
    boolean doomed = parent != null && parent.aborted();
    boolean aborts =
        !doomed && Statement.within(block.body()).anyMatch(SourceThread::mayStop) && tracer.guess();
    Transaction transaction =
        new Transaction(thread + "." + ++blocks, block.kind(), parent, aborts);
    Map<String, Value> before = new HashMap<>(registers);
    Effects outer = effects;
    effects = outer.entering(block.kind() != Statement.Kind.RELAXED);
    tracer.within(transaction, () -> runAll(block.body()));
    effects = aborts ? outer : outer.committing(effects);
    require(!aborts || stopped.contains(transaction));
    if (stopped.contains(transaction) && block.kind().rollsBackRegisters()) {
      registers = before;
    }
  }

  private static boolean mayStop(Statement statement) {
    return statement == Word.ABORT || statement == Word.FAULT;
  }

  private void runWithin(Transaction transaction, List<Statement> body) {
    Map<String, Value> before = new HashMap<>(registers);
    registers.putAll(privateRegisters.getOrDefault(transaction, Map.of()));
    tracer.within(transaction, () -> runAll(body));
    if (transaction.isUndone()) {
      registers.entrySet().removeAll(before.entrySet());
      privateRegisters.put(transaction, registers);
      registers = before;
    }
  }

  private void require(boolean condition) {
    if (!condition) {
      throw tracer.drop();
    }
  }

  private Value address(String variable, Optional<String> after) {
    return new Value(
        Test.addressOf(locations.indexOf(variable)),
        after.map(this::register).orElse(ZERO).sources());
  }

  private Value evaluate(Expression expression) {
    long sources =
        expression.names().mapToLong(name -> register(name).sources()).reduce(0, (a, b) -> a | b);
    try {
      return new Value(expression.evaluate(name -> register(name).bits()), sources);
    } catch (ArithmeticException e) {
      throw tracer.fault();
    }
  }

  private Value register(String name) {
    return registers.getOrDefault(name, ZERO);
  }
}
