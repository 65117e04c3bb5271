package dev.opaline.examples;

import dev.opaline.LongArray;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.adaptive.Adaptive;

/** Takes a buffer out of shared use, empties it at the speed of plain memory, and gives it back. */
public final class Privatization {
  private static final int HITS = 100_000;

  private final Stm stm = Adaptive.create();
  private final Ref<Boolean> shared = stm.ref("shared", true);
  private final LongArray counts = stm.longArray("counts", 1_000);

  private Privatization() {}

  public static void main(String[] args) throws InterruptedException {
    new Privatization().run();
  }

  private void run() throws InterruptedException {
    Thread counter = new Thread(() -> {
      for (int hit = 0; hit < HITS; hit++) {
        count(hit % counts.length());
      }
    });
    counter.start();

    long drained = 0;
    while (counter.isAlive()) {
      drained += drain();
      counter.join(1);
    }
    drained += drain();
    System.out.println("drained " + drained + " of " + HITS + " hits");
  }

  private void count(int bucket) {
    stm.atomic(tx -> {
      tx.check(shared.get(tx));
      counts.set(tx, bucket, counts.get(tx, bucket) + 1);
    });
  }

  private long drain() {
    // Commits, and then waits for transactions that may still think the buffer shared.
    stm.privatize(tx -> shared.set(tx, false));
    long sum = 0;
    for (int bucket = 0; bucket < counts.length(); bucket++) {
      sum += counts.getPlain(bucket);
      counts.setPlain(bucket, 0);
    }
    shared.set(true);
    return sum;
  }
}
