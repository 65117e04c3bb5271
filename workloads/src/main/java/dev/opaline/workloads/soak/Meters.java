package dev.opaline.workloads.soak;

import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Stm;
import dev.opaline.Txn;
import java.util.concurrent.atomic.LongAdder;
import java.util.random.RandomGenerator;

/** Additions and reads of one operation each. An addition counts just if its call has returned. */
final class Meters implements Exercise {
  private static final int METERS = 8;
  private static final int BURST = 128;

  private final Logbook logbook;
  final LongArray meters;
  private final LongAdder returned = new LongAdder();

  Meters(Stm stm, Logbook logbook) {
    this.logbook = logbook;
    this.meters = stm.longArray("meter", METERS);
  }

  @Override
  public void step(RandomGenerator random) {
    LongRef meter = meters.at(random.nextInt(METERS));
    long least = 0;
    int added = 0;
    try {
      for (int i = 0; i < BURST; i++) {
        if (random.nextInt(4) == 0) {
          meter.add(1);
          added++;
          least++;
        } else {
          long seen = meter.get();
          logbook.require(seen >= least, "a meter ran backwards");
          least = seen;
        }
      }
    } finally {
      returned.add(added);
    }
  }

  @Override
  public void audit(Txn tx) {
    long first = total(tx);
    logbook.require(total(tx) == first, "the meters moved within one attempt");
  }

  /** For when no step is running. */
  void auditAtRest(Txn tx) {
    logbook.require(total(tx) == returned.sum(), "an addition was lost, or made twice");
  }

  private long total(Txn tx) {
    long total = 0;
    for (int i = 0; i < METERS; i++) {
      total += meters.get(tx, i);
    }
    return total;
  }
}
