package dev.opaline.litmus.hardware;

import dev.opaline.litmus.hardware.Event.Action;
import dev.opaline.litmus.hardware.Event.Dependencies;
import dev.opaline.litmus.hardware.Path.Ending;
import dev.opaline.litmus.language.UnsupportedProgramException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes the events of one thread's code. A read returns a guess, and the code is run again for each
 * other sequence of guesses.
 */
public final class Tracer {
  /** A value, and the reads that it was computed from, by their indexes in the thread. */
  public record Value(long bits, long sources) {
    public static Value of(long bits) {
      return new Value(bits, 0);
    }

    /** A result that was computed from this and another. */
    public Value with(Value other, long result) {
      return new Value(result, sources | other.sources);
    }
  }

  private static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Ending ending;

    Stop(Ending ending) {
      super(null, null, false, false);
      this.ending = ending;
    }
  }

  /** One guess, and how many there are to make at that point. */
  private record Choice(int taken, int options) {}

  private final Test test;
  private final int thread;
  private final Guesses guesses;
  private final List<Choice> choices = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private int chosen;
  private long control;
  private boolean hasLooped;
  private @Nullable Transaction transaction;

  private Tracer(Test test, int thread, Guesses guesses) {
    this.test = test;
    this.thread = thread;
    this.guesses = guesses;
  }

  /** All paths, dropped ones too, when a read of each location may return any of its guesses. */
  static List<Path> paths(Test test, int thread, Test.Code code, Guesses guesses, Budget budget) {
    Tracer tracer = new Tracer(test, thread, guesses);
    List<Path> paths = new ArrayList<>();
    do {
      budget.check();
      paths.add(tracer.trace(code));
      budget.checkSize(paths.size());
    } while (tracer.advance());
    return paths;
  }

  public Value load(Action action, Value address) {
    int location = locate(address);
    List<Long> values = valuesAt(location);
    if (values.isEmpty()) {
      throw drop();
    }
    long bits = values.get(choose(values.size()));
    add(action, location, bits, new Dependencies(address.sources(), 0, control));
    return new Value(bits, 1L << (events.size() - 1));
  }

  /** An incoherent guess gives a cycle to show, but in a loop there would be too many of them. */
  private List<Long> valuesAt(int location) {
    boolean aborts = (transaction != null && transaction.aborted())
        || events.stream().anyMatch(event -> event.isAborted() && event.location() == location);
    return hasLooped && !aborts
        ? guesses.coherentAt(location, thread, events)
        : guesses.at(location);
  }

  public void store(Action action, Value address, Value value) {
    add(
        action,
        locate(address),
        value.bits(),
        new Dependencies(address.sources(), value.sources(), control));
  }

  public void barrier(Action action) {
    add(action, Event.NOWHERE, 0, new Dependencies(0, 0, control));
  }

  /** All later events depend on a branch, whichever way it goes. */
  public void branchOn(Value condition) {
    control |= condition.sources();
  }

  public boolean guess() {
    return choose(2) == 1;
  }

  public RuntimeException fault() {
    return new Stop(Ending.FAULT);
  }

  public RuntimeException drop() {
    return new Stop(Ending.DROPPED);
  }

  void goRound() {
    hasLooped = true;
  }

  /** Ends the path where the thread waits or is cut. A block that it is in never takes effect. */
  RuntimeException stopBefore(int event, Ending ending) {
    events.subList(event, events.size()).clear();
    return new Stop(ending);
  }

  int eventCount() {
    return events.size();
  }

  @Nullable
  Transaction transaction() {
    return transaction;
  }

  /**
   * Runs code as part of a transaction. If that aborts, its branches leave no dependency behind.
   */
  void within(Transaction inner, Runnable code) {
    Transaction outer = transaction;
    long outerControl = control;
    transaction = inner;
    code.run();
    transaction = outer;
    control = inner.aborted() && (outer == null || !outer.aborted()) ? outerControl : control;
  }

  private Path trace(Test.Code code) {
    events.clear();
    chosen = 0;
    control = 0;
    hasLooped = false;
    transaction = null;
    try {
      Map<String, Long> registers = code.apply(this);
      return new Path(List.copyOf(events), registers, Ending.FINISHED);
    } catch (Stop stop) {
      return new Path(List.copyOf(events), Map.of(), stop.ending);
    }
  }

  private int choose(int options) {
    if (chosen == choices.size()) {
      choices.add(new Choice(0, options));
    }
    return choices.get(chosen++).taken();
  }

  private boolean advance() {
    while (!choices.isEmpty()) {
      Choice last = choices.remove(choices.size() - 1);
      if (last.taken() + 1 < last.options()) {
        return choices.add(new Choice(last.taken() + 1, last.options()));
      }
    }
    return false;
  }

  private int locate(Value address) {
    int location = test.locationAt(address.bits());
    if (location == Event.NOWHERE) {
      throw new Stop(Ending.STRAY);
    }
    return location;
  }

  private void add(Action action, int location, long value, Dependencies dependencies) {
    if (events.size() == Relation.MAX_EVENTS) {
      throw UnsupportedProgramException.tooManyEvents(Relation.MAX_EVENTS);
    }
    events.add(new Event(thread, action, location, value, dependencies, transaction));
  }
}
