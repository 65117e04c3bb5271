package dev.opaline.benchmarks.release;

import java.util.Arrays;

/** A monitor for each variable, taken in a fixed order and left after its last use. */
final class LockedJobs implements Jobs {
  private static final class Variable {
    long value;
  }

  private final Variable next = new Variable();
  private final Variable[] counts = new Variable[WORKERS];

  LockedJobs() {
    Arrays.setAll(counts, worker -> new Variable());
  }

  @Override
  public long runNext(int worker, int steps) {
    Variable count = counts[worker];
    synchronized (count) {
      long job;
      synchronized (next) {
        job = next.value++;
      }
      long result = Jobs.work(job, steps);
      count.value++;
      return result;
    }
  }

  @Override
  public void reassign(int from, int to) {
    synchronized (counts[Math.min(from, to)]) {
      synchronized (counts[Math.max(from, to)]) {
        counts[from].value--;
        counts[to].value++;
      }
    }
  }

  @Override
  public void verify() {
    Jobs.requireEqual(
        next.value, Arrays.stream(counts).mapToLong(count -> count.value).sum());
  }
}
