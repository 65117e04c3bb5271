package dev.opaline.collections;

import dev.opaline.LongArray;
import dev.opaline.Ref;
import dev.opaline.Txn;
import dev.opaline.collections.State.Present;
import dev.opaline.collections.State.Removed;
import dev.opaline.collections.State.Retired;
import dev.opaline.collections.State.Unused;
import dev.opaline.probe.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A ref for each key, called its <em>slot</em>, found through an index that is not transactional.
 * The technique is known as transactional predication.
 *
 * <p>A key with no slot and a key with a vacant one are both absent. So adding a slot changes
 * nothing that a transaction can see, needs no undoing, and conflicts with nobody. Buckets,
 * resizing and ordering are all the index's affair. Two things need care.
 *
 * <p><b>A scan cannot read a slot that is not there yet.</b> So it first reads the
 * {@link #arrivals}, one of which is written along with each slot's first value. Those writers do
 * not read it, and so do not conflict with each other.
 *
 * <p><b>Vacant slots must go.</b> The {@link Sweeper} retires them in a transaction, which
 * conflicts with whoever relies on them, and only then unlinks them. But an attempt whose snapshot
 * is older could now find no slot, or a new one, for a key that its snapshot holds. So whoever
 * takes a missing or unused slot to mean absence then reads a <em>witness</em> of the retirement.
 * The engine must order the attempt after that, or abort it. A witness is written once, before it
 * is shared, so reading it invites no later conflict.
 */
final class Slots<K, V> {
  /** Writers of one ref still take turns at its lock, so threads are spread over a few. */
  private static final int ARRIVAL_STRIPES = 8;

  /** A search that has passed this many vacant slots has them swept, to spare the next one. */
  private static final int LONG_DETOUR = 16;

  final Home home;
  final ConcurrentMap<K, Ref<State<K, V>>> index;

  private final Sweeper<K, V> sweeper;
  private final LongArray arrivals;
  private final State<K, V> removed = new Removed<>();
  private final State<K, V> unused = new Unused<>(null);

  Slots(Home home, ConcurrentMap<K, Ref<State<K, V>>> index) {
    this.home = home;
    this.index = index;
    sweeper = new Sweeper<>(home.stm, index);
    arrivals = home.stm.longArray(home.name, ARRIVAL_STRIPES);
  }

  boolean isInBlock() {
    return Probe.isInBlock(arrivals.at(0));
  }

  @Nullable
  V get(Txn tx, K key) {
    Ref<State<K, V>> slot = index.get(key);
    State<K, V> state = slot == null ? null : slot.get(tx);
    if (state instanceof Present<K, V> present) {
      return present.value();
    }
    return state == removed ? null : valueOf(settle(tx, key).get(tx));
  }

  @Nullable
  V put(Txn tx, K key, V value) {
    Ref<State<K, V>> slot = index.get(key);
    State<K, V> state = slot == null ? null : slot.get(tx);
    if (slot == null || !(state instanceof Present || state == removed)) {
      slot = settle(tx, key);
      state = slot.get(tx);
      if (state instanceof Unused) {
        arrivals.set(tx, (int) Thread.currentThread().getId() & (ARRIVAL_STRIPES - 1), 1);
      }
    }
    if (state instanceof Present<K, V> present) {
      slot.set(tx, new Present<>(present.key(), value));
      return present.value();
    }
    slot.set(tx, new Present<>(key, value));
    if (state == removed) {
      sweeper.noteRefill();
    }
    return null;
  }

  @Nullable
  V remove(Txn tx, K key) {
    Ref<State<K, V>> slot = index.get(key);
    State<K, V> state = slot == null ? null : slot.get(tx);
    if (slot == null || !(state instanceof Present || state == removed)) {
      slot = settle(tx, key);
      state = slot.get(tx);
    }
    if (state instanceof Present<K, V> present) {
      slot.set(tx, removed);
      sweeper.noteRemoval(tx);
      return present.value();
    }
    return null;
  }

  /**
   * Shows the entries in part of the index to a visitor, until that returns false. What it is shown
   * is known to be complete only once this returns, so the visitor must not be the user's code.
   */
  void scan(Txn tx, Map<K, Ref<State<K, V>>> part, Predicate<Present<K, V>> visitor) {
    readArrivals(tx);
    for (Ref<State<K, V>> slot : part.values()) {
      Present<K, V> present = read(tx, slot);
      if (present != null && !visitor.test(present)) {
        break;
      }
    }
    sweeper.readWitness(tx);
  }

  /** Returns the first entry of an ordered part, from a key on or else from its start. */
  Map.@Nullable Entry<K, V> search(
      Txn tx, NavigableMap<K, Ref<State<K, V>>> part, @Nullable K from, boolean inclusive) {
    readArrivals(tx);
    List<Map.Entry<K, Ref<State<K, V>>>> passed = new ArrayList<>();
    Map.Entry<K, Ref<State<K, V>>> next = from == null
        ? part.firstEntry()
        : inclusive ? part.ceilingEntry(from) : part.higherEntry(from);
    Present<K, V> found = null;
    for (; next != null; next = part.higherEntry(next.getKey())) {
      found = read(tx, next.getValue());
      if (found != null) {
        break;
      }
      passed.add(next);
    }
    sweeper.readWitness(tx);
    if (passed.size() >= LONG_DETOUR) {
      sweeper.dropAfterCommit(tx, passed);
    }
    return found == null ? null : found.toEntry();
  }

  /** Returns a slot for the key that the transaction has read, and can rely on. */
  private Ref<State<K, V>> settle(Txn tx, K key) {
    while (true) {
      Ref<State<K, V>> slot = index.get(key);
      if (slot == null) {
        if (index.putIfAbsent(key, home.ref(unused)) == null) {
          sweeper.noteNewSlot(tx);
        }
        continue;
      }
      State<K, V> state = slot.get(tx);
      if (state instanceof Retired<K, V> retired) {
        index.replace(key, slot, home.<State<K, V>>ref(new Unused<>(retired.witness())));
        continue;
      }
      if (state instanceof Unused<K, V> fresh) {
        readWitnessOf(tx, fresh);
        sweeper.readWitness(tx);
      }
      return slot;
    }
  }

  private @Nullable Present<K, V> read(Txn tx, Ref<State<K, V>> slot) {
    State<K, V> state = slot.get(tx);
    if (state instanceof Unused<K, V> fresh) {
      readWitnessOf(tx, fresh);
    }
    return state instanceof Present<K, V> present ? present : null;
  }

  /** A retired slot can be replaced before the sweeper has published its witness. */
  private void readWitnessOf(Txn tx, Unused<K, V> fresh) {
    Ref<Boolean> witness = fresh.witness();
    if (witness != null) {
      witness.get(tx);
    }
  }

  private void readArrivals(Txn tx) {
    for (int stripe = 0; stripe < ARRIVAL_STRIPES; stripe++) {
      arrivals.get(tx, stripe);
    }
  }

  private @Nullable V valueOf(State<K, V> state) {
    return state instanceof Present<K, V> present ? present.value() : null;
  }
}
