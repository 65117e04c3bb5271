package dev.opaline.workloads.soak;

import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.collections.TxnMap;
import dev.opaline.collections.TxnSet;
import dev.opaline.collections.TxnSortedMap;
import dev.opaline.workloads.soak.Soak.Event;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;

/**
 * A fixed number of parcels that move to ever new shelves, in three collections that must agree.
 * Collections that kept their old keys, or those of failed blocks, would fill a small heap.
 */
final class Warehouse implements Exercise {
  private static final int PARCELS = 16;
  private static final int MOVES_PER_FAILURE = 8;

  private final Stm stm;
  private final Logbook logbook;
  private final TxnMap<Integer, Long> shelfOf;
  private final TxnSortedMap<Long, Integer> parcelOn;
  final TxnSet<Long> occupied;

  Warehouse(Stm stm, Logbook logbook) {
    this.stm = stm;
    this.logbook = logbook;
    this.shelfOf = TxnMap.create(stm, "shelfOf");
    this.parcelOn = TxnSortedMap.create(stm, "parcelOn");
    this.occupied = TxnSet.create(stm, "occupied");
    stm.atomic(tx -> {
      for (int parcel = 0; parcel < PARCELS; parcel++) {
        shelve(tx, parcel, parcel);
      }
    });
  }

  @Override
  public void step(RandomGenerator random) {
    int parcel = random.nextInt(PARCELS);
    // No two parcels can ever want the same shelf.
    long shelf = random.nextLong(Long.MAX_VALUE / PARCELS) * PARCELS + parcel;
    Options.any(stm, "move", random).atomic(tx -> {
      Long old = shelfOf.get(tx, parcel);
      logbook.require(
          old != null && occupied.remove(tx, old) && parcelOn.remove(tx, old) != null,
          "a parcel was not on its shelf");
      shelve(tx, parcel, shelf);
      PlannedFailure.onceIn(MOVES_PER_FAILURE, random);
    });
    logbook.count(Event.MOVES);
  }

  private void shelve(Txn tx, int parcel, long shelf) {
    shelfOf.put(tx, parcel, shelf);
    parcelOn.put(tx, shelf, parcel);
    occupied.add(tx, shelf);
  }

  @Override
  public void audit(Txn tx) {
    List<Map.Entry<Long, Integer>> shelved = parcelOn.entries(tx);
    logbook.require(
        shelved.size() == PARCELS && occupied.size(tx) == PARCELS, "parcels were lost or doubled");
    for (Map.Entry<Long, Integer> entry : shelved) {
      logbook.require(
          Objects.equals(shelfOf.get(tx, entry.getValue()), entry.getKey()),
          "the maps disagreed about a parcel");
    }
  }
}
