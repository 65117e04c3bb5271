package dev.opaline.benchmarks.core;

import dev.opaline.Access;
import dev.opaline.DoubleRef;
import dev.opaline.IntRef;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.collections.TxnMap;
import dev.opaline.collections.TxnQueue;
import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;

/** One block of each kind that Opaline offers. Any number of threads may run it. */
final class Medley implements Runnable {
  private final Stm stm;
  private final LongRef count;
  private final IntRef key;
  private final DoubleRef rate;
  private final Ref<String> label;
  private final LongArray array;
  private final TxnMap<Integer, String> map;
  private final TxnQueue<Integer> queue;
  private final LongAdder notices = new LongAdder();

  Medley(Stm stm) {
    this.stm = stm;
    count = stm.longRef(0);
    key = stm.intRef(0);
    rate = stm.doubleRef(0);
    label = stm.ref("");
    array = stm.longArray(40);
    map = TxnMap.create(stm);
    queue = TxnQueue.unbounded(stm);
  }

  @Override
  public void run() {
    useData();
    useFeatures();
  }

  private void useData() {
    stm.atomic(tx -> key.set(tx, (key.get(tx) + 1) % 64));
    stm.atomic(tx -> rate.set(tx, rate.get(tx) + 0.5));
    label.set(stm.read(tx -> label.get(tx).isEmpty() ? "set" : ""));
    count.compareAndSet(count.get(), 0);
    stm.atomic(tx -> {
      for (int i = 0; i < array.length(); i++) {
        array.set(tx, i, array.get(tx, i) + 1);
      }
    });
    stm.atomic(tx -> map.put(tx, key.get(tx), label.get(tx)));
    stm.atomic(tx -> map.remove(tx, key.get(tx) / 2));
    stm.atomic(tx -> queue.put(tx, key.get(tx)));
    key.set(stm.compute(queue::take));
  }

  private void useFeatures() {
    stm.atomic(tx -> stm.atomic(inner -> count.set(inner, count.get(inner) + 1)));
    stm.atomic(tx -> tx.orElse(
        first -> {
          count.set(first, 2);
          first.retry();
        },
        second -> count.set(second, 3)));
    stm.atomic(tx -> tx.afterCommit(notices::increment));
    stm.withTimeout(Duration.ofMinutes(1)).atomic(tx -> count.set(tx, 4));
    stm.accessing(Access.of(count)).atomic(tx -> count.set(tx, 5));
    stm.irrevocable().atomic(tx -> count.set(tx, 6));
    stm.fence();
    try {
      stm.atomic(tx -> {
        tx.afterAbort(notices::increment);
        count.set(tx, 7);
        throw new ArithmeticException();
      });
    } catch (ArithmeticException expected) {
      notices.increment();
    }
  }
}
