package dev.opaline.workloads.soak;

import dev.opaline.LongArray;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.workloads.soak.Soak.Event;
import java.util.random.RandomGenerator;

/** Numbers that are always equal. Blocks raise them, and so do threads that make them private. */
final class Scratchpad implements Exercise {
  private static final int LENGTH = 4;
  private static final int STEPS_PER_FENCE = 4;

  private final Stm stm;
  private final Logbook logbook;
  private final Ref<Boolean> shared;
  final LongArray numbers;

  Scratchpad(Stm stm, Logbook logbook) {
    this.stm = stm;
    this.logbook = logbook;
    this.shared = stm.ref("shared", true);
    this.numbers = stm.longArray("scratch", LENGTH);
  }

  @Override
  public void step(RandomGenerator random) {
    if (random.nextInt(STEPS_PER_FENCE) != 0) {
      Options.any(stm, "scribble", random).atomic(this::raiseIfShared);
    } else if (shared.compareAndSet(true, false)) {
      try {
        if (random.nextInt(STEPS_PER_FENCE) == 0) {
          stm.fenceAsync().join();
        } else {
          stm.fence();
        }
        logbook.count(Event.FENCES);
        raisePrivately();
      } finally {
        stm.uninterruptibly().atomic(tx -> shared.set(tx, true));
      }
    }
  }

  private void raiseIfShared(Txn tx) {
    for (int i = 0; i < LENGTH && shared.get(tx); i++) {
      numbers.add(tx, i, 1);
    }
  }

  private void raisePrivately() {
    long first = numbers.getPlain(0);
    for (int i = 0; i < LENGTH; i++) {
      logbook.require(numbers.getPlain(i) == first, "a transaction wrote after a fence");
      numbers.setPlain(i, first + 1);
    }
  }

  @Override
  public void audit(Txn tx) {
    for (int i = 1; i < LENGTH && shared.get(tx); i++) {
      logbook.require(
          numbers.get(tx, i) == numbers.get(tx, 0), "a transaction saw half of a private update");
    }
  }
}
