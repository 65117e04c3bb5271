package dev.opaline.explorer.run;

import static java.util.Objects.requireNonNull;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Keeps the threads that a scenario's runs take place on, and watches over each run. */
public final class Stage implements AutoCloseable {
  /** Time is counted in looks, so that a pause of the whole JVM is not held against a task. */
  private static final int LOOKS_PER_LIMIT = 50;

  private final Duration stallLimit;
  private final Map<String, TaskId> ids = new HashMap<>();
  private final Map<Integer, Worker> workers = new ConcurrentHashMap<>();
  private final Thread director = Thread.currentThread();
  private volatile @Nullable Execution ended;

  /** Is looked up only when a run is slow. A person may be stepping through it. */
  private static final class Debugger {
    static final boolean PRESENT = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .anyMatch(argument -> argument.contains("jdwp"));

    private Debugger() {}
  }

  /** For use by the calling thread. */
  public Stage(Duration stallLimit) {
    this.stallLimit = stallLimit;
  }

  public TaskId id(String path) {
    return ids.computeIfAbsent(path, unknown -> new TaskId(ids.size(), path));
  }

  /** Runs a scenario once, and returns even if that never does. */
  public Trace run(Body scenario, Plan plan) {
    Execution execution = new Execution(this, plan);
    execution.start(scenario);
    Watch watch = new Watch(execution);
    while (!awaitEnd(execution)) {
      IllegalStateException stall = watch.look();
      if (stall != null) {
        execution.cutShort(new Fault.Unexplorable(stall));
        close();
        break;
      }
    }
    return execution.trace();
  }

  private boolean awaitEnd(Execution execution) {
    long interval = stallLimit.dividedBy(LOOKS_PER_LIMIT).toNanos();
    long start = System.nanoTime();
    for (long left = interval; ended != execution && left > 0; ) {
      LockSupport.parkNanos(this, left);
      left = interval - (System.nanoTime() - start);
      if (director.isInterrupted()) {
        IllegalStateException error = new IllegalStateException("The explorer was interrupted.");
        execution.cutShort(new Fault.Unexplorable(error));
        throw error;
      }
    }
    return ended == execution;
  }

  /** What the looks at one run have seen. It reads without synchronization, and may lag. */
  private static final class Watch {
    private final Execution execution;
    private int steps;
    private int looksWithSteps;
    private int looksSinceStep;
    private int looksBlocked;

    Watch(Execution execution) {
      this.execution = execution;
    }

    @Nullable
    IllegalStateException look() {
      Actor actor = execution.running;
      if (actor == null || Debugger.PRESENT) {
        return null;
      }
      int now = execution.steps.count();
      if (now != steps) {
        steps = now;
        looksSinceStep = 0;
        looksBlocked = 0;
        execution.overdue = ++looksWithSteps >= LOOKS_PER_LIMIT;
        return null;
      }
      boolean blocked = actor.worker.getState() != Thread.State.RUNNABLE;
      looksBlocked += blocked ? 1 : 0;
      if (looksBlocked >= LOOKS_PER_LIMIT) {
        return stall(
            actor,
            "is blocked outside the STM",
            "Only one task runs at a time, so no other can release a lock, a latch or a future for"
                + " it. Wait with tx.retry(), and hold no lock across a transaction.");
      }
      return ++looksSinceStep < 2 * LOOKS_PER_LIMIT
          ? null
          : stall(
              actor,
              "never ends, or never gets to the end of a transaction",
              "Only one task runs at a time, so no other can end a loop for it. Wait with"
                  + " tx.retry().");
    }

    private static IllegalStateException stall(Actor actor, String what, String advice) {
      StackTraceElement[] stack = actor.worker.getStackTrace();
      IllegalStateException error = new IllegalStateException(
          "The scenario cannot be explored: %s %s, at %s. %s If it is only slow, raise the stall limit."
              .formatted(actor.id, what, Sites.in(stack), advice));
      error.setStackTrace(stack);
      return error;
    }
  }

  void runEnded(Execution execution) {
    ended = execution;
    LockSupport.unpark(director);
  }

  Worker worker(String path) {
    TaskId id = id(path);
    Worker worker = workers.get(id.number());
    if (worker == null) {
      worker = new Worker(id);
      workers.put(id.number(), worker);
      worker.start();
    }
    return worker;
  }

  Actor actor(int number) {
    return requireNonNull(requireNonNull(workers.get(number)).actor);
  }

  /** Ends the threads. A later run would get new ones. */
  @Override
  public void close() {
    workers.values().forEach(Worker::dismiss);
    workers.clear();
  }
}
