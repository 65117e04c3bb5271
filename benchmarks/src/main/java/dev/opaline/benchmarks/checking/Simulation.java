package dev.opaline.benchmarks.checking;

import java.util.Random;

/** Writes the {@code .hist} text of an opaque engine whose eight threads take steps at random. */
final class Simulation {
  private static final int THREADS = 8;
  private static final int LARGEST_TRANSFER = 5;

  /** Above every value that the workloads write. */
  private static final long PLANTED_VALUES = 1_000_000_000;

  private enum Step {
    BEGIN,
    READ_FIRST,
    READ_SECOND,
    WRITE,
    REQUEST,
    INSTALL,
    COMMIT
  }

  private final Random random = new Random(1);
  private final Workload workload;
  private final StringBuilder text = new StringBuilder();
  private final long[] values;
  private final int[] writtenAt;
  private final Worker[] workers = new Worker[THREADS];
  private int clock;
  private int begun;
  private long lastValue;

  private Simulation(Workload workload) {
    this.workload = workload;
    values = new long[workload.variables];
    writtenAt = new int[workload.variables];
    for (int thread = 0; thread < THREADS; thread++) {
      workers[thread] = new Worker(thread);
    }
  }

  /** The fault comes nine tenths of the way through. The last few transactions are unfinished. */
  static String history(Workload workload, Fault fault, int transactions) {
    Simulation simulation = new Simulation(workload);
    simulation.runUntil(transactions / 10 * 9);
    if (fault != Fault.NONE) {
      simulation.plant(fault);
    }
    simulation.runUntil(transactions);
    return simulation.text.toString();
  }

  private void runUntil(int transactions) {
    while (begun < transactions) {
      workers[random.nextInt(THREADS)].step();
    }
  }

  private void plant(Fault fault) {
    for (int i = 0; i < 2; i++) {
      while (workers[i].next != Step.BEGIN) {
        workers[i].step();
      }
    }
    text.append(fault.text(begun, PLANTED_VALUES));
    begun += 3;
    clock++;
    install(0, PLANTED_VALUES + 3);
    install(1, PLANTED_VALUES + 4);
  }

  private void install(int variable, long value) {
    values[variable] = value;
    writtenAt[variable] = clock;
  }

  private final class Worker {
    private final int thread;
    private final int[] used = new int[2];
    private final long[] held = new long[2];
    private Step next = Step.BEGIN;
    private int txn;
    private int snapshot;
    private boolean writes;

    Worker(int thread) {
      this.thread = thread;
    }

    void step() {
      next = switch (next) {
        case BEGIN -> begin();
        case READ_FIRST -> read(0, Step.READ_SECOND);
        case READ_SECOND -> read(1, writes ? Step.WRITE : Step.REQUEST);
        case WRITE -> write();
        case REQUEST -> emit("C" + txn, writes ? Step.INSTALL : Step.COMMIT);
        case INSTALL -> validateAndInstall();
        case COMMIT -> emit("OK" + txn, Step.BEGIN);
      };
    }

    private Step begin() {
      txn = ++begun;
      snapshot = clock;
      writes = random.nextInt(4) > 0;
      used[0] = random.nextInt(values.length);
      used[1] = (used[0] + 1 + random.nextInt(values.length - 1)) % values.length;
      return emit(
          "B" + txn + "@t" + thread, writes && workload.blind ? Step.WRITE : Step.READ_FIRST);
    }

    private Step read(int slot, Step then) {
      held[slot] = values[used[slot]];
      return isStale(slot) ? emit("A" + txn, Step.BEGIN) : emit(access("R", slot), then);
    }

    private Step write() {
      int amount = 1 + random.nextInt(LARGEST_TRANSFER);
      held[0] = workload.uniqueWrites ? ++lastValue : held[0] - amount;
      held[1] = workload.uniqueWrites ? ++lastValue : held[1] + amount;
      return emit(access("W", 0) + " " + access("W", 1), Step.REQUEST);
    }

    private Step validateAndInstall() {
      if (!workload.blind && (isStale(0) || isStale(1))) {
        return emit("A" + txn, Step.BEGIN);
      }
      clock++;
      install(used[0], held[0]);
      install(used[1], held[1]);
      return Step.COMMIT;
    }

    private boolean isStale(int slot) {
      return writtenAt[used[slot]] > snapshot;
    }

    private String access(String kind, int slot) {
      return kind + txn + "(v" + used[slot] + "," + held[slot] + ")";
    }

    private Step emit(String events, Step then) {
      text.append(events).append(then == Step.BEGIN ? '\n' : ' ');
      return then;
    }
  }
}
