package dev.opaline.collections;

import dev.opaline.Atomic;
import dev.opaline.Ref;
import dev.opaline.Txn;
import dev.opaline.collections.Slot.Retired;
import dev.opaline.probe.Probe;
import java.lang.invoke.VarHandle;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Takes vacant slots out of use, so that no transaction can tell.
 *
 * <p>A slot is retired in a transaction, which conflicts with whoever relies on it, and only then
 * leaves the index. But an attempt that sees an earlier moment could now find no slot, or a new
 * one, for a key that had a value then. So each retirement has a <em>witness</em>: a new ref that
 * holds the retired slots, and that the same transaction sets to null. It is announced as the
 * {@link #latest} before any of them leaves the index, and whoever has not found a value in the
 * index reads the latest witness afterwards. It is never written again, so that invites no conflict
 * and no wake-up.
 *
 * <p>An attempt that reads null is ordered after every retirement that it may have missed. Any
 * other is aborted by its engine, unless it is a snapshot. That is given the witness's old value,
 * and so the slots. Nothing else keeps them alive.
 */
@SuppressWarnings("NullAway") // On JDK 17 it misses that a witness may hold null.
final class Retirements<K, V> {
  /** The first value of a witness. */
  private record Batch<K, V>(List<Slot<K, V>> slots, Ref<@Nullable Batch<K, V>> earlier) {}

  private final Home home;
  private final Index<K, V> index;
  private final AtomicReference<Ref<@Nullable Batch<K, V>>> latest;

  /** Each retirement replaces it, and only snapshots that have been overtaken read it. */
  private final Ref<Horizon> horizon;

  /** Numbers retirements in their order. Only the retiring thread uses it. */
  private long count;

  /** The number of a retirement that has been committed, and as a rule of the latest. */
  private volatile long announced;

  Retirements(Home home, Index<K, V> index) {
    this.home = home;
    this.index = index;
    latest = new AtomicReference<>(home.nullableRef(null));
    horizon = home.ref(new Horizon(0, latest.get()));
  }

  long announced() {
    return announced;
  }

  /** Whether retiring the slot seems possible, and would wake nobody. */
  static boolean seemsIdle(Slot<?, ?> slot) {
    return Slot.isVacant(Probe.peek(slot)) && !Probe.hasSleepers(slot);
  }

  /**
   * To be called after a look at the index. Returns null if no slot has left it since the moment
   * that the transaction sees, or else those of them that may have had a value then.
   */
  @Nullable
  ConcurrentMap<K, Slot<K, V>> missed(Txn tx) {
    // A skip list is traversed by plain loads, which could otherwise move below the next one. A
    // slot would then be missed, and so would the witness that was announced before it left.
    VarHandle.acquireFence();
    return Probe.getFinal(tx, latest.get()) == null ? null : horizon.get(tx).retiredSince(tx);
  }

  /**
   * Retires those of these slots that are idle. Only one thread at a time may call this.
   *
   * @param dead gets the slots that may leave the index, even if a fence after the commit throws
   */
  void retire(Atomic atomic, List<Slot<K, V>> slots, List<Slot<K, V>> dead) {
    Ref<@Nullable Batch<K, V>> earlier = latest.get();
    List<Slot<K, V>> batch = new ArrayList<>(slots.size());
    Ref<@Nullable Batch<K, V>> witness = home.nullableRef(new Batch<>(batch, earlier));
    long number = ++count;
    Retired retired = new Retired(() -> {
      if (latest.compareAndSet(earlier, witness)) {
        announced = number;
      }
    });
    atomic.atomic(tx -> {
      batch.clear();
      for (Slot<K, V> slot : slots) {
        if (slot.get(tx) == Slot.ABSENT && !Probe.hasSleepers(slot)) {
          slot.set(tx, retired);
          batch.add(slot);
        }
      }
      witness.set(tx, null);
      horizon.set(tx, new Horizon(number, witness));
      tx.afterCommit(() -> {
        retired.announce().run();
        dead.addAll(batch);
      });
    });
  }

  /** What the snapshots that began between two retirements have learnt of the later ones. */
  private final class Horizon {
    /** That of the first of the two. A slot made after a later one was empty for all of them. */
    private final long number;

    private Ref<@Nullable Batch<K, V>> known;

    /** A key's later slots were made after its first was retired, so they were empty back then. */
    private @Nullable ConcurrentMap<K, Slot<K, V>> firstSlots;

    Horizon(long number, Ref<@Nullable Batch<K, V>> witness) {
      this.number = number;
      known = witness;
    }

    synchronized ConcurrentMap<K, Slot<K, V>> retiredSince(Txn tx) {
      Ref<@Nullable Batch<K, V>> newest = latest.get();
      Deque<Batch<K, V>> batches = new ArrayDeque<>();
      for (var witness = newest; witness != known; witness = batches.getFirst().earlier) {
        batches.addFirst(witness.get(tx));
      }
      if (firstSlots == null) {
        firstSlots = index.newTable();
      }
      for (Batch<K, V> batch : batches) {
        batch.slots.stream()
            .filter(slot -> slot.madeAfter <= number)
            .forEach(slot -> firstSlots.putIfAbsent(slot.key, slot));
      }
      known = newest;
      return firstSlots;
    }
  }
}
