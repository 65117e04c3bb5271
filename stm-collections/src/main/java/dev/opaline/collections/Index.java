package dev.opaline.collections;

import java.lang.invoke.VarHandle;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds each key's slot, outside any transaction.
 *
 * <p>The JDK's hash table never shrinks, so one that has emptied is replaced by a copy. An
 * operation counts only if its table is still {@link #stable} afterwards. Then the copy has yet to
 * begin, and will include it. Otherwise it is done again on the new table.
 */
@SuppressWarnings("ReferenceEquality") // Tables are told apart by identity.
final class Index<K, V> {
  /** A table that has never held more slots than this is not worth shrinking. */
  private static final int SMALL = 2048;

  private static final int OVERSIZE = 8;

  final boolean sorted;

  private final @Nullable Comparator<? super K> order;
  private volatile ConcurrentMap<K, Slot<K, V>> table;

  /** The table, or null while it is being copied, under this object's monitor. */
  private volatile @Nullable ConcurrentMap<K, Slot<K, V>> stable;

  /** About the most slots that the table has held. Races do no harm. */
  private int peak;

  Index(boolean sorted, @Nullable Comparator<? super K> order) {
    this.sorted = sorted;
    this.order = order;
    table = newTable();
    stable = table;
  }

  /** Makes an empty map that tells keys apart, and orders them, as this index does. */
  <T> ConcurrentMap<K, T> newTable() {
    return sorted ? new ConcurrentSkipListMap<>(order) : new ConcurrentHashMap<>();
  }

  /** Has every slot that was added before this call and has not been removed. */
  ConcurrentMap<K, Slot<K, V>> table() {
    return table;
  }

  @Nullable
  Slot<K, V> get(K key) {
    while (true) {
      ConcurrentMap<K, Slot<K, V>> used = stableTable();
      Slot<K, V> slot = used.get(key);
      if (used == stable) {
        return slot;
      }
    }
  }

  /** Adds a slot unless its key has one, and returns the one that the key has. */
  Slot<K, V> add(Slot<K, V> slot) {
    while (true) {
      ConcurrentMap<K, Slot<K, V>> used = stableTable();
      Slot<K, V> found = used.putIfAbsent(slot.key, slot);
      if (hasKeptUpdate(used)) {
        return found == null ? slot : found;
      }
    }
  }

  void remove(List<Slot<K, V>> slots) {
    ConcurrentMap<K, Slot<K, V>> used;
    do {
      used = stableTable();
      for (Slot<K, V> slot : slots) {
        used.remove(slot.key, slot);
      }
    } while (!hasKeptUpdate(used));
    slots.forEach(slot -> slot.unlinked = true);
  }

  /** To be called before and after slots are removed in numbers. */
  void shrinkIfOversized() {
    int size = table.size();
    peak = Math.max(peak, size);
    if (!sorted && peak > SMALL && size < peak / OVERSIZE) {
      peak = size;
      replaceTable();
    }
  }

  /** For a hash table only. */
  synchronized void replaceTable() {
    stable = null;
    try {
      // With the fence in hasKeptUpdate: either the copy sees an update, or its maker sees null.
      VarHandle.fullFence();
      table = new ConcurrentHashMap<>(table);
    } finally {
      stable = table;
    }
  }

  private boolean hasKeptUpdate(ConcurrentMap<K, Slot<K, V>> used) {
    // The table's own stores may be mere releases, which the next load could pass.
    VarHandle.fullFence();
    return used == stable;
  }

  private ConcurrentMap<K, Slot<K, V>> stableTable() {
    ConcurrentMap<K, Slot<K, V>> found = stable;
    return found != null ? found : awaitCopy();
  }

  private synchronized ConcurrentMap<K, Slot<K, V>> awaitCopy() {
    return table;
  }
}
