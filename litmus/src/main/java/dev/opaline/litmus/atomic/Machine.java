package dev.opaline.litmus.atomic;

import static java.util.Objects.requireNonNull;

import dev.opaline.litmus.language.FinalState;
import dev.opaline.litmus.language.Interpreter;
import dev.opaline.litmus.language.Program;
import dev.opaline.litmus.language.Statement;
import dev.opaline.litmus.log.Log;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A program part of the way through a run in which each transaction is one step. */
final class Machine implements Interpreter.World {
  /** Ends a step that leads nowhere, or that ends the program. */
  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stop() {
      super(null, null, false, false);
    }
  }

  /** A value, and the label of the write that stored it. The initial value has the label 0. */
  private record Content(long value, long write) {}

  private record Label(String variable, long number) {}

  private static final long LABEL_STEP = 1_000;

  private final Program program;
  private final List<Interpreter> threads;
  private final Log log;
  private Map<String, Content> memory = new HashMap<>();
  private final Set<Label> labels = new HashSet<>();
  private boolean faulted;
  private Log.Writer running;

  Machine(Program program) {
    this.program = program;
    threads = new ArrayList<>(
        program.threads().stream().map(code -> new Interpreter(code.body())).toList());
    program.shared().forEach((name, value) -> memory.put(name, new Content(value, 0)));
    log = new Log();
    running = writerOf(0);
  }

  private Machine(Machine before, int thread) {
    program = before.program;
    threads = new ArrayList<>(before.threads);
    threads.set(thread, threads.get(thread).copy());
    memory.putAll(before.memory);
    labels.addAll(before.labels);
    log = before.log.copy();
    running = writerOf(thread);
  }

  /** The machines that are one step further. A step that retries or is dropped leads to none. */
  List<Machine> successors() {
    List<Machine> next = new ArrayList<>();
    for (int thread = threads.size() - 1; thread >= 0; thread--) {
      if (!threads.get(thread).isDone()) {
        Machine machine = new Machine(this, thread);
        if (machine.tryStep(machine.threads.get(thread))) {
          next.add(machine);
        }
      }
    }
    return next;
  }

  long unfinishedThreads() {
    return threads.stream().filter(thread -> !thread.isDone()).count();
  }

  Optional<FinalState> finalState() {
    if (faulted || !threads.stream().allMatch(Interpreter::isDone)) {
      return faulted ? Optional.of(FinalState.FAULTED) : Optional.empty();
    }
    Map<String, Long> shared = new HashMap<>();
    memory.forEach((name, content) -> shared.put(name, content.value()));
    Map<String, Map<String, Long>> registers = new HashMap<>();
    for (int thread = 0; thread < threads.size(); thread++) {
      registers.put(program.threads().get(thread).name(), threads.get(thread).registers());
    }
    return Optional.of(FinalState.of(shared, registers));
  }

  List<String> steps() {
    return log.sentences();
  }

  String history() {
    return log.historyWithUniqueWrites();
  }

  boolean hasConflict() {
    return log.sharesVariableWithPlainAccess();
  }

  private Log.Writer writerOf(int thread) {
    return log.writer(program.threads().get(thread).name(), () -> 0);
  }

  private boolean tryStep(Interpreter thread) {
    try {
      while (thread.isAtLocalStatement()) {
        thread.step(this);
      }
      thread.step(this);
      return true;
    } catch (Stop stop) {
      return faulted;
    }
  }

  @Override
  public long load(String variable) {
    Content content = requireNonNull(memory.get(variable));
    running.read(variable, content.value(), content.write());
    return content.value();
  }

  @Override
  public void store(String variable, long value) {
    long label = labelFor(variable, value);
    memory.put(variable, new Content(value, label));
    running.write(variable, value, label);
  }

  /** Races are defined for unique writes. A value stands for itself where that is enough. */
  private long labelFor(String variable, long value) {
    long label = value;
    while (label == 0 || !labels.add(new Label(variable, label))) {
      label += LABEL_STEP;
    }
    return label;
  }

  @Override
  public void atomic(Statement.Atomic block, Runnable body) {
    Map<String, Content> before = new HashMap<>(memory);
    running.enter();
    try {
      body.run();
    } catch (Interpreter.Abort abort) {
      memory = before;
      running.abort();
      throw abort;
    }
    running.requestCommit();
    running.commit();
  }

  @Override
  public void release(String variable) {}

  @Override
  public void fence() {
    running.fence();
  }

  @Override
  public void retry() {
    throw new Stop();
  }

  @Override
  public void fault() {
    faulted = true;
    running.fault();
    throw new Stop();
  }

  @Override
  public void drop() {
    throw new Stop();
  }
}
