package dev.opaline.benchmarks.release;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.stream.IntStream;

/** Opaline. Only an engine that gains by declarations is made to pay for them. */
final class OpalineJobs implements Jobs {
  private final Stm stm;
  private final boolean pessimistic;
  private final LongRef next;
  private final LongArray counts;

  OpalineJobs(Stm stm, boolean pessimistic) {
    this.stm = stm;
    this.pessimistic = pessimistic;
    this.next = stm.longRef(0);
    this.counts = stm.longArray(WORKERS);
  }

  @Override
  public long runNext(int worker, int steps) {
    LongRef count = counts.at(worker);
    return using(next, count).compute(tx -> {
      long result = Jobs.work(add(tx, next, 1), steps);
      add(tx, count, 1);
      return result;
    });
  }

  @Override
  public void reassign(int from, int to) {
    using(counts.at(from), counts.at(to)).atomic(tx -> {
      add(tx, counts.at(from), -1);
      add(tx, counts.at(to), 1);
    });
  }

  @Override
  public void verify() {
    Jobs.requireEqual(
        next.get(), IntStream.range(0, WORKERS).mapToLong(counts::get).sum());
    if (pessimistic && stm.statistics().aborts() > 0) {
      throw new IllegalStateException("A pessimistic engine aborted: " + stm.statistics());
    }
  }

  private Atomic using(LongRef one, LongRef other) {
    return pessimistic ? stm.accessing(Access.of(one, 2).and(other, 2)) : stm;
  }

  private static long add(Txn tx, LongRef ref, long amount) {
    long before = ref.get(tx);
    ref.set(tx, before + amount);
    return before;
  }
}
