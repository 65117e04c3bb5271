package dev.opaline.checker.history;

import java.util.Optional;

/**
 * The serial order that an engine's versions claim. A committed writer stands at its version, and
 * any other transaction just after its snapshot, or after all that had ended when it began.
 */
public final class ClaimedOrder {
  private final long[] places;

  private ClaimedOrder(long[] places) {
    this.places = places;
  }

  /** Returns nothing if the trace has no versions. */
  public static Optional<ClaimedOrder> of(Trace trace) {
    if (trace.transactions().stream().allMatch(txn -> txn.snapshot() == Txn.UNCLAIMED)) {
      return Optional.empty();
    }
    long[] places = new long[trace.transactions().size()];
    long floor = 0;
    for (Event event : trace.events()) {
      Txn txn = event.txn();
      if (event.time() == txn.begin()) {
        places[txn.index()] =
            txn.version() > 0 ? 2 * txn.version() : Math.max(2 * txn.snapshot(), floor) | 1;
      }
      if (event.time() == txn.end()) {
        floor = Math.max(floor, places[txn.index()]);
      }
    }
    return Optional.of(new ClaimedOrder(places));
  }

  /** Those with equal places stand in the order of their beginnings. */
  public int compare(Txn one, Txn other) {
    int order = Long.compare(places[one.index()], places[other.index()]);
    return order != 0 ? order : Integer.compare(one.index(), other.index());
  }
}
