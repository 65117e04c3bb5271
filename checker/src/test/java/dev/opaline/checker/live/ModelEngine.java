package dev.opaline.checker.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/**
 * Makes random histories, in the {@link Notation}, by interleaving the steps of a multi-version
 * engine. Values repeat, snapshots move, writes are undone, and commits are reported late.
 */
final class ModelEngine {
  private static final int THREADS = 4;
  private static final int VARIABLES = 4;
  private static final int VALUES = 3;
  private static final int STEPS = 120;

  private record Access(int variable, long value) {}

  private static final class Txn {
    final List<Access> reads = new ArrayList<>();
    final List<Access> writes = new ArrayList<>();
    int id;
    long snapshot;

    /** Not 0 from taking the locks until reporting the commit. */
    long version;

    boolean stale;
  }

  private final Random random;
  private final boolean validates;
  private final List<String> events = new ArrayList<>();
  private final List<TreeMap<Long, Long>> versions = new ArrayList<>();
  private final Map<Integer, Txn> locks = new HashMap<>();
  private final Txn[] running = new Txn[THREADS];
  private long clock;
  private int begun;
  private boolean committedStaleRead;

  /** An engine that does not validate commits transactions whose reads have been overwritten. */
  ModelEngine(long seed, boolean validates) {
    this.random = new Random(seed);
    this.validates = validates;
    for (int i = 0; i < VARIABLES; i++) {
      versions.add(new TreeMap<>(Map.of(0L, 0L)));
    }
    for (int i = 0; i < STEPS; i++) {
      step(random.nextInt(THREADS));
    }
  }

  List<String> events() {
    return List.copyOf(events);
  }

  boolean committedStaleRead() {
    return committedStaleRead;
  }

  private void step(int thread) {
    Txn txn = running[thread];
    if (txn == null) {
      running[thread] = begin();
    } else if (txn.version != 0) {
      publish(txn);
      running[thread] = null;
    } else if (!tryStep(txn)) {
      events.add((random.nextBoolean() && txn.writes.isEmpty() ? "OK" : "A") + txn.id);
      running[thread] = null;
    }
  }

  private Txn begin() {
    Txn txn = new Txn();
    txn.id = ++begun;
    txn.snapshot = clock;
    events.add("B" + txn.id + ":" + clock);
    return txn;
  }

  private boolean tryStep(Txn txn) {
    return switch (random.nextInt(10)) {
      case 0, 1, 2 -> read(txn, random.nextInt(VARIABLES));
      case 3, 4, 5 -> write(txn, new Access(random.nextInt(VARIABLES), random.nextInt(VALUES)));
      case 6 -> random.nextBoolean() ? undo(txn) : extend(txn);
      default -> prepare(txn);
    };
  }

  private boolean read(Txn txn, int variable) {
    if (locks.containsKey(variable)) {
      return false;
    }
    Access read = txn.writes.stream()
        .filter(write -> write.variable == variable)
        .reduce((earlier, later) -> later)
        .orElse(null);
    if (read == null) {
      read =
          new Access(variable, versions.get(variable).floorEntry(txn.snapshot).getValue());
      txn.reads.add(read);
    }
    return events.add("R" + txn.id + "(v" + variable + "," + read.value + ")");
  }

  private boolean write(Txn txn, Access write) {
    txn.writes.add(write);
    return events.add("W" + txn.id + "(v" + write.variable + "," + write.value + ")");
  }

  private boolean undo(Txn txn) {
    int count = random.nextInt(txn.writes.size() + 1);
    txn.writes.subList(txn.writes.size() - count, txn.writes.size()).clear();
    return events.add("U" + txn.id + ":" + count);
  }

  private boolean extend(Txn txn) {
    if (anyLocked(txn.reads) || anyChanged(txn.reads)) {
      return false;
    }
    txn.snapshot = clock;
    return events.add("X" + txn.id + ":" + clock);
  }

  private boolean prepare(Txn txn) {
    if (txn.writes.isEmpty() || anyLocked(txn.writes) || anyLocked(txn.reads)) {
      return false;
    }
    if (validates
        && txn.reads.stream().anyMatch(r -> versions.get(r.variable).lastKey() > txn.snapshot)) {
      return false;
    }
    txn.stale = anyChanged(txn.reads);
    txn.writes.forEach(write -> locks.put(write.variable, txn));
    txn.version = ++clock;
    return true;
  }

  private void publish(Txn txn) {
    for (Access write : txn.writes) {
      versions.get(write.variable).put(txn.version, write.value);
      locks.remove(write.variable);
    }
    committedStaleRead |= txn.stale;
    events.add("OK" + txn.id + ":" + txn.version);
  }

  private boolean anyLocked(List<Access> accesses) {
    return accesses.stream().anyMatch(access -> locks.containsKey(access.variable));
  }

  private boolean anyChanged(List<Access> reads) {
    return reads.stream().anyMatch(r -> versions.get(r.variable).lastEntry().getValue() != r.value);
  }
}
