package dev.opaline.litmus.atomic;

import dev.opaline.litmus.bounds.Unrolling;
import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Interpreter;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.Round;
import dev.opaline.litmus.language.Statement;
import dev.opaline.litmus.language.States;
import dev.opaline.litmus.log.Log;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A program part of the way through a run in which each transaction is one move. */
final class Machine implements Interpreter.World {
  /** How the last move went. */
  enum Ending {
    MOVED,
    FAULTED,

    /** Its attempt has aborted, or it spins by itself. Only its accesses are left of it. */
    WAITED,

    /** A loop has outlasted the bound. */
    CUT,

    /** An assumption was false. */
    DROPPED
  }

  /** A move, and those before it. If it {@code loses}, its transaction aborts at the last. */
  record Move(int thread, boolean loses, @Nullable Move before) {}

  /** Ends a move early. */
  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stop() {
      super(null, null, false, false);
    }
  }

  /** What all the machines of a search have in common. */
  private record Setting(States states, List<String> variables, List<Access> watched, int rounds) {}

  private final Setting setting;
  private final Interpreter[] threads;
  private final int[] places;
  private final HappensBefore order;
  private final @Nullable Move last;
  private long[] memory;
  private Ending ending = Ending.MOVED;
  private Optional<String> race = Optional.empty();

  // Of the move that is being made.
  private final Log.Writer log;
  private final int thread;
  private BitSet written = new BitSet();
  private int roundsInMove;

  /** Takes the kinds of access among which to look for races. */
  Machine(States states, int rounds, List<Access> watched) {
    Program program = states.program();
    setting = new Setting(states, List.copyOf(program.shared().keySet()), watched, rounds);
    threads = new Interpreter[program.threads().size()];
    Arrays.setAll(threads, states::start);
    places = new int[threads.length];
    Arrays.setAll(places, each -> states.placeOf(each, threads[each]));
    memory = program.shared().values().stream().mapToLong(Long::longValue).toArray();
    order = new HappensBefore(watched, threads.length, memory.length);
    last = null;
    thread = 0;
    log = new Log().writer("", () -> 0);
  }

  private Machine(Machine before, int thread, boolean loses, Log log) {
    setting = before.setting;
    threads = before.threads.clone();
    places = before.places.clone();
    memory = before.memory.clone();
    order = before.order.copy();
    last = new Move(thread, loses, before.last);
    this.thread = thread;
    this.log = log.writer(program().threads().get(thread).name(), () -> 0);
  }

  /** One machine for each thread that is not done, in which it has made its next move. */
  List<Machine> successors() {
    return IntStream.range(0, threads.length)
        .filter(each -> !threads[each].isDone())
        .mapToObj(each -> after(each, false, new Log()))
        .toList();
  }

  /** The machine in which a thread has made a move that is the same, but loses. */
  Machine afterLosing(Machine successor) {
    return after(successor.thread, true, new Log());
  }

  private Machine after(int mover, boolean loses, Log log) {
    Machine next = new Machine(this, mover, loses, log);
    Interpreter interpreter = threads[mover].copy();
    try {
      interpreter.move(next);
      next.threads[mover] = interpreter;
      next.places[mover] = setting.states().placeOf(mover, interpreter);
    } catch (Stop stop) {
      next.memory = memory;
      while (next.log.depth() > 0 && next.ending != Ending.FAULTED) {
        next.log.abort();
      }
    }
    return next;
  }

  Ending ending() {
    return ending;
  }

  /** Whether the last move committed a transaction that wrote something. */
  boolean hasCommittedWrites() {
    return ending == Ending.MOVED && !written.isEmpty();
  }

  /** A race whose later access is in the last move, in words. */
  Optional<String> race() {
    return race;
  }

  States.State state() {
    return States.of(places, memory);
  }

  HappensBefore order() {
    return order;
  }

  Optional<FinalState> finalState() {
    if (ending == Ending.FAULTED) {
      return Optional.of(FinalState.FAULTED);
    }
    if (!Arrays.stream(threads).allMatch(Interpreter::isDone)) {
      return Optional.empty();
    }
    Map<String, Long> shared = new HashMap<>();
    setting.variables().forEach(name -> shared.put(name, memory[indexOf(name)]));
    Map<String, Map<String, Long>> registers = new HashMap<>();
    for (int each = 0; each < threads.length; each++) {
      registers.put(program().threads().get(each).name(), threads[each].registers());
    }
    return Optional.of(FinalState.of(shared, registers));
  }

  /** Makes the same moves again, and this time keeps the log. */
  SerialRun run() {
    List<Move> moves = new ArrayList<>();
    for (Move move = last; move != null; move = move.before()) {
      moves.add(move);
    }
    Collections.reverse(moves);
    Log whole = new Log();
    Machine machine = new Machine(setting.states(), setting.rounds(), List.of());
    for (Move move : moves) {
      machine = machine.after(move.thread(), move.loses(), whole);
    }
    return new SerialRun(moves.stream().map(Move::thread).toList(), whole);
  }

  @Override
  public long load(String variable) {
    long value = memory[access(variable, false)];
    log.read(variable, value);
    return value;
  }

  @Override
  public void store(String variable, long value) {
    int index = access(variable, true);
    memory[index] = value;
    written.set(index, log.depth() > 0);
    log.write(variable, value);
  }

  private int access(String variable, boolean write) {
    Access access = new Access(thread, indexOf(variable), write, log.depth() == 0);
    Optional<Access> rival = order.access(access);
    if (race.isEmpty()) {
      race = rival.map(earlier -> "%s, and then %s. Neither happens before the other."
          .formatted(earlier.describe(program()), access.describe(program())));
    }
    return access.variable();
  }

  @Override
  public void atomic(Statement.Atomic block, Runnable body) {
    long[] memoryBefore = memory.clone();
    BitSet writtenBefore = (BitSet) written.clone();
    boolean outermost = log.depth() == 0;
    if (outermost) {
      order.begin(thread);
    }
    log.enter();
    try {
      body.run();
    } catch (Interpreter.Abort abort) {
      memory = memoryBefore;
      written = writtenBefore;
      log.abort();
      throw abort;
    }
    if (outermost) {
      if (last != null && last.loses() && block.kind() != Statement.Kind.IRREVOCABLE) {
        throw stop(Ending.WAITED);
      }
      written.stream().forEach(order::publish);
    }
    log.requestCommit();
    log.commit();
  }

  @Override
  public void release(String variable) {}

  @Override
  public void fence() {
    order.fence(thread);
    log.fence();
  }

  @Override
  public void retry() {
    throw stop(Ending.WAITED);
  }

  @Override
  public void fault() {
    log.fault();
    throw stop(Ending.FAULTED);
  }

  @Override
  public void drop() {
    throw stop(Ending.DROPPED);
  }

  @Override
  public void spin() {
    throw stop(Ending.WAITED);
  }

  /** A spin over several moves needs no care: it leads to a state that the search remembers. */
  @Override
  public void goRound(Round round) {
    if (round.number() > setting.rounds() || ++roundsInMove > Unrolling.MAX) {
      throw stop(Ending.CUT);
    }
  }

  private Stop stop(Ending how) {
    ending = how;
    return new Stop();
  }

  private int indexOf(String variable) {
    return setting.variables().indexOf(variable);
  }

  private Program program() {
    return setting.states().program();
  }
}
