package dev.opaline.collections;

import dev.opaline.Txn;
import dev.opaline.collections.State.Absent;
import dev.opaline.collections.State.Present;
import dev.opaline.collections.State.Retired;
import dev.opaline.probe.Probe;
import java.util.ArrayList;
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
  /** A scan that has passed this many vacant slots has them swept, to spare the next one. */
  private static final int LONG_DETOUR = 16;

  final Home home;
  final Index<K, V> index;
  final Tally tally;
  final Journal<K, V> journal;

  private final Retirements<K, V> retirements;
  private final Sweeper<K, V> sweeper;
  private final State<K, V> absent = new Absent<>();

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
    State<K, V> state = slot == null ? null : slot.ref.get(tx);
    if (!(state instanceof Present)) {
      slot = lookFurther(tx, key, state);
      state = slot == null ? null : slot.ref.get(tx);
    }
    return state instanceof Present<K, V> present ? present.value() : null;
  }

  @Nullable
  V put(Txn tx, K key, V value) {
    Slot<K, V> slot = obtain(tx, key);
    State<K, V> state = slot.ref.get(tx);
    if (state instanceof Retired) {
      slot = settle(tx, key);
      state = slot.ref.get(tx);
    }
    if (state instanceof Present<K, V> present) {
      change(tx, slot, state, slot.present(present.key(), value));
      return present.value();
    }
    // Only a snapshot can have missed any, and it is about to be refused the write.
    retirements.missed(tx);
    change(tx, slot, state, slot.present(key, value));
    tally.resize(tx, 1);
    if (index.sorted) {
      tally.noteArrival(tx);
    }
    return null;
  }

  @Nullable
  V remove(Txn tx, K key) {
    Slot<K, V> slot = index.get(key);
    State<K, V> state = slot == null ? null : slot.ref.get(tx);
    if (!(state instanceof Present)) {
      slot = lookFurther(tx, key, state);
      state = slot == null ? null : slot.ref.get(tx);
    }
    if (slot == null || !(state instanceof Present<K, V> present)) {
      return null;
    }
    change(tx, slot, state, absent);
    tally.resize(tx, -1);
    sweeper.noteVacancy(tx);
    return present.value();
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
    if (passed.size() >= LONG_DETOUR) {
      sweeper.dropAfterwards(tx, passed);
    }
    return found;
  }

  /** Lists entries, and adds to {@code passed} the vacant slots that come before the first. */
  private List<Present<K, V>> collect(
      Txn tx, Iterable<Slot<K, V>> slots, int limit, List<Slot<K, V>> passed) {
    List<Present<K, V>> found = new ArrayList<>();
    for (Slot<K, V> slot : slots) {
      if (slot.ref.get(tx) instanceof Present<K, V> present) {
        found.add(present);
        if (found.size() == limit) {
          break;
        }
      } else if (found.isEmpty()) {
        passed.add(slot);
      }
    }
    return found;
  }

  private void change(Txn tx, Slot<K, V> slot, State<K, V> old, State<K, V> next) {
    journal.beforeChange(tx, slot.key, old);
    slot.ref.set(tx, next);
  }

  /**
   * Follows a look at the index that has found no value. Returns null if the key is absent, or else
   * the slot that says.
   *
   * @param seen the state of the slot that was found, if any
   */
  private @Nullable Slot<K, V> lookFurther(Txn tx, K key, @Nullable State<K, V> seen) {
    if (!(seen instanceof Absent) && Probe.logsReads(tx)) {
      Slot<K, V> slot = settle(tx, key);
      if (slot.ref.get(tx) instanceof Present) {
        return slot;
      }
    }
    ConcurrentMap<K, Slot<K, V>> missed = retirements.missed(tx);
    return missed == null ? null : missed.get(key);
  }

  /** Returns a slot for the key that the transaction has read, and found not to be retired. */
  private Slot<K, V> settle(Txn tx, K key) {
    Slot<K, V> slot = obtain(tx, key);
    while (slot.ref.get(tx) instanceof Retired<K, V> retired) {
      retired.announce().run();
      index.remove(slot);
      slot = obtain(tx, key);
    }
    return slot;
  }

  private Slot<K, V> obtain(Txn tx, K key) {
    Slot<K, V> slot = index.get(key);
    return slot != null ? slot : addSlot(tx, key);
  }

  private Slot<K, V> addSlot(Txn tx, K key) {
    Slot<K, V> made = new Slot<>(key, home.ref(absent));
    Slot<K, V> slot = index.add(made);
    if (slot == made) {
      sweeper.noteNewSlot(tx, made);
    }
    return slot;
  }
}
