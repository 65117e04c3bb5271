package dev.opaline.collections;

import dev.opaline.Txn;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Has a tiny map do at once what only a large one would do by itself. */
public final class Housekeeping {
  private Housekeeping() {}

  /** Sweeps all vacant slots. */
  public static <K, V> void sweep(TxnMap<K, V> map) {
    Slots<K, V> slots = ((SlotMap<K, V>) map).slots;
    slots.home.stm.atomic(
        tx -> slots.sweeper.dropAfterwards(tx, List.copyOf(slots.index.table().values())));
  }

  public static void replaceTable(TxnMap<?, ?> map) {
    Index<?, ?> index = ((SlotMap<?, ?>) map).slots.index;
    // The scheduler cannot see a constructor read the table, but it sees this.
    index.shrinkIfOversized();
    index.replaceTable();
  }

  /** Makes an iterator that has copied nothing yet. */
  public static <K, V> Supplier<List<Map.Entry<K, V>>> listLater(Txn tx, TxnMap<K, V> map) {
    SlotMap<K, V> whole = (SlotMap<K, V>) map;
    Supplier<List<Present<K, V>>> rest = whole.slots.journal.open(tx, whole, List.of());
    return () -> rest.get().stream().map(Present::toEntry).toList();
  }
}
