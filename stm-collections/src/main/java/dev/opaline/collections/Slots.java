package dev.opaline.collections;

import dev.opaline.Txn;
import dev.opaline.collections.Slot.Retired;
import dev.opaline.probe.Probe;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;

/**
 * A ref for each key, called its <em>slot</em>, found through an index that is not transactional.
 * The technique is known as transactional predication.
 *
 * <p>A key with no slot and a key with a vacant one are both absent. So adding a slot changes
 * nothing that a transaction can see, needs no undoing, and conflicts with nobody. A lookup adds
 * one only if its attempt must hear of a later put. Two things need care.
 *
 * <p><b>A scan cannot read a slot that is not there yet.</b> So it first reads the {@link Tally},
 * to which each new entry adds. The size will do for a hash map, which is only scanned whole. A
 * range could gain an entry while the size is restored elsewhere, so it reads the arrivals.
 *
 * <p><b>Vacant slots must go.</b> The {@link Sweeper} says when, and {@link Retirements} how.
 */
final class Slots<K, V> {
  /**
   * A scan that has passed this many vacant slots in a row has them swept, to spare the next one.
   */
  private static final int LONG_DETOUR = 16;

  /** A missing slot says as little about its key as a retired one. */
  private static final Retired NO_SLOT = new Retired(() -> {});

  final Home home;
  final Index<K, V> index;
  final Tally tally;
  final Journal<K, V> journal;
  final Sweeper<K, V> sweeper;

  private final Retirements<K, V> retirements;

  Slots(Home home, Index<K, V> index) {
    this.home = home;
    this.index = index;
    tally = new Tally(home);
    retirements = new Retirements<>(home, index);
    sweeper = new Sweeper<>(home, index, tally, retirements);
    journal = new Journal<>(this);
  }

  @Nullable
  V get(Txn tx, K key) {
    Slot<K, V> slot = index.get(key);
    Object state = stateOf(tx, slot);
    if (Slot.isVacant(state)) {
      slot = lookFurther(tx, key, state);
      state = stateOf(tx, slot);
    }
    return slot == null ? null : slot.valueIn(state);
  }

  @Nullable
  V put(Txn tx, K key, V value) {
    Slot<K, V> slot = index.get(key);
    Object state = stateOf(tx, slot);
    if (slot == null || state instanceof Retired) {
      slot = settle(tx, key);
      state = slot.get(tx);
    }
    V old = slot.valueIn(state);
    if (old == null) {
      // Only a snapshot can have missed any, and it is about to be refused the write.
      retirements.missed(tx);
    }
    change(tx, slot, state, slot.with(state, key, value));
    if (old == null) {
      tally.resize(tx, 1);
      if (index.sorted) {
        tally.noteArrival(tx);
      }
    }
    return old;
  }

  @Nullable
  V remove(Txn tx, K key) {
    Slot<K, V> slot = index.get(key);
    Object state = stateOf(tx, slot);
    if (Slot.isVacant(state)) {
      slot = lookFurther(tx, key, state);
      state = stateOf(tx, slot);
    }
    if (slot == null || Slot.isVacant(state)) {
      return null;
    }
    change(tx, slot, state, Slot.ABSENT);
    tally.resize(tx, -1);
    sweeper.noteVacancy(tx);
    return slot.valueIn(state);
  }

  /** Lists at most so many entries from the start of a part. */
  List<Present<K, V>> first(Txn tx, Part<K> part, int limit) {
    // Those who wait for an empty map to fill then sleep on its size alone, and are woken singly.
    if ((!index.sorted || tally.roughSize() == 0) && tally.size(new Reader(tx)) == 0) {
      return List.of();
    }
    if (index.sorted) {
      tally.readArrivals(tx);
    }
    List<Slot<K, V>> passed = new ArrayList<>();
    List<Present<K, V>> found = collect(tx, part.select(index.table()), limit, passed);
    ConcurrentMap<K, Slot<K, V>> missed = retirements.missed(tx);
    if (missed != null) {
      ConcurrentMap<K, Present<K, V>> all = index.newTable();
      found.addAll(collect(tx, part.select(missed), limit, passed));
      found.forEach(entry -> all.put(entry.key(), entry));
      return part.select(all).stream().limit(limit).toList();
    }
    if (!passed.isEmpty()) {
      sweeper.dropAfterwards(tx, passed);
    }
    return found;
  }

  /** Lists entries, and adds to {@code passed} the long runs of vacant slots on the way. */
  private List<Present<K, V>> collect(
      Txn tx, Iterable<Slot<K, V>> slots, int limit, List<Slot<K, V>> passed) {
    List<Present<K, V>> found = new ArrayList<>();
    List<Slot<K, V>> run = new ArrayList<>();
    for (Iterator<Slot<K, V>> rest = slots.iterator(); found.size() < limit && rest.hasNext(); ) {
      Slot<K, V> slot = rest.next();
      Present<K, V> present = slot.entryIn(slot.get(tx));
      if (present != null) {
        found.add(present);
        run.clear();
      } else if (run.size() == LONG_DETOUR) {
        passed.add(slot);
      } else {
        run.add(slot);
        if (run.size() == LONG_DETOUR) {
          passed.addAll(run);
        }
      }
    }
    return found;
  }

  private static Object stateOf(Txn tx, @Nullable Slot<?, ?> slot) {
    return slot == null ? NO_SLOT : slot.get(tx);
  }

  private void change(Txn tx, Slot<K, V> slot, Object old, Object next) {
    journal.beforeChange(tx, slot, old);
    slot.set(tx, next);
  }

  /**
   * Follows a look at the index that has found no value. Returns null if the key is absent, or else
   * the slot that says.
   *
   * @param seen the state that the look has found
   */
  private @Nullable Slot<K, V> lookFurther(Txn tx, K key, Object seen) {
    if (seen != Slot.ABSENT && Probe.logsReads(tx)) {
      Slot<K, V> slot = settle(tx, key);
      if (slot.get(tx) != Slot.ABSENT) {
        return slot;
      }
    }
    ConcurrentMap<K, Slot<K, V>> missed = retirements.missed(tx);
    return missed == null ? null : missed.get(key);
  }

  /** Returns a slot for the key that the transaction has read, and found not to be retired. */
  private Slot<K, V> settle(Txn tx, K key) {
    return Probe.outOfLine(() -> {
      Slot<K, V> slot = addSlot(tx, key);
      while (slot.get(tx) instanceof Retired retired) {
        retired.announce().run();
        index.remove(List.of(slot));
        slot = addSlot(tx, key);
      }
      return slot;
    });
  }

  private Slot<K, V> addSlot(Txn tx, K key) {
    Slot<K, V> made = new Slot<>(home, key, retirements.announced());
    Slot<K, V> slot = index.add(made);
    if (slot == made) {
      sweeper.noteNewSlot(tx, made);
    }
    return slot;
  }
}
