package dev.opaline.collections;

import dev.opaline.LongRef;
import dev.opaline.Txn;
import dev.opaline.probe.Probe;
import java.util.Arrays;

/**
 * Counts a map's entries, and the keys that have ever arrived in it. Updates only add, so they do
 * not conflict. They still take turns at a ref's lock, so threads are spread over a few.
 */
final class Tally {
  static final int STRIPES = 8;

  /** A stripe's entries, its arrivals, and a ref that keeps the next stripe off its cache line. */
  private static final int STRIDE = 3;

  /**
   * Follows the stripes, and takes all changes in size while anyone sleeps on that. One thread's
   * put and another's removal then restore what the sleepers saw, and the rest of them sleep on.
   */
  private static final int COMMON = STRIPES * STRIDE;

  private final LongRef[] refs = new LongRef[COMMON + 1];
  private final LongRef common;

  Tally(Home home) {
    Arrays.setAll(refs, unused -> home.longRef(0));
    common = refs[COMMON];
  }

  static int stripeOfThisThread() {
    return (int) Thread.currentThread().getId() & (STRIPES - 1);
  }

  void resize(Txn tx, int change) {
    (Probe.hasSleepers(common) ? common : refs[stripeOfThisThread() * STRIDE]).add(tx, change);
  }

  long size(Reader reader) {
    long size = 0;
    for (int i = 0; i <= COMMON; i += STRIDE) {
      size += reader.get(refs[i]);
    }
    return size;
  }

  /** A guess that needs no transaction. */
  long roughSize() {
    return Math.max(0, size(Reader.DEBUGGER));
  }

  void noteArrival(Txn tx) {
    refs[stripeOfThisThread() * STRIDE + 1].add(tx, 1);
  }

  void readArrivals(Txn tx) {
    for (int i = 1; i < COMMON; i += STRIDE) {
      refs[i].get(tx);
    }
  }
}
