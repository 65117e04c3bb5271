package dev.opaline.collections;

import dev.opaline.Atomic;
import dev.opaline.Ref;
import dev.opaline.Stm;
import dev.opaline.Txn;
import dev.opaline.TxnInterruptedException;
import dev.opaline.TxnTimeoutException;
import dev.opaline.collections.State.Present;
import dev.opaline.collections.State.Retired;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an index in proportion to its entries, at a constant amortized cost for each new slot and
 * removal. It works in the hooks of the transactions that make the work, in small transactions of
 * its own, on one thread at a time.
 */
final class Sweeper<K, V> {
  /** This many vacant slots are never worth a sweep. */
  private static final int SLACK = 256;

  /** Slots are swept once there are this many for each entry. */
  private static final int SPARSE = 3;

  /** One update in this many is counted for all, so that threads share no hot counter. */
  private static final int SAMPLE = 32;

  private static final int BATCH = 64;

  /** The caller has its own work to return to, so a sweep that is held up is left for later. */
  private static final Duration PATIENCE = Duration.ofMillis(20);

  private final Stm stm;
  private final ConcurrentMap<K, Ref<State<K, V>>> index;
  private final AtomicBoolean sweeping = new AtomicBoolean();

  /** How many more slots may fall vacant before the next look. */
  private final AtomicLong allowance = new AtomicLong(SLACK);

  /** What the last look allowed. Refills restore no more, or sampling errors would add up. */
  private volatile long fullAllowance = SLACK;

  /** Volatile: written before a slot is unlinked, so whoever misses the slot finds its witness. */
  private volatile @Nullable Ref<Boolean> latestWitness;

  Sweeper(Stm stm, ConcurrentMap<K, Ref<State<K, V>>> index) {
    this.stm = stm;
    this.index = index;
  }

  /** Orders the transaction after the retirement of every slot that has been unlinked so far. */
  void readWitness(Txn tx) {
    Ref<Boolean> witness = latestWitness;
    if (witness != null) {
      witness.get(tx);
    }
  }

  /**
   * A slot outlives an attempt that fails, so that too must lead to a sweep. But retiring a slot
   * wakes those who sleep on it, and if they then made new slots, they would set off the next sweep
   * for ever. So this sweep leaves its retired slots for them to replace, and the next unlinks the
   * rest.
   */
  void noteNewSlot(Txn tx) {
    if (allowance.decrementAndGet() <= 0) {
      Runnable sweep = () -> exclusively(() -> sweepIfDue(false));
      tx.afterCommit(sweep);
      tx.afterAbort(sweep);
    }
  }

  void noteRemoval(Txn tx) {
    if (isSampled() && allowance.addAndGet(-SAMPLE) <= 0) {
      tx.afterCommit(() -> exclusively(() -> sweepIfDue(true)));
    }
  }

  /** A vacant slot is in use again. Keys that come and go thus seldom lead to a count. */
  void noteRefill() {
    if (isSampled() && allowance.get() < fullAllowance) {
      allowance.addAndGet(SAMPLE);
    }
  }

  /** Drops those of these slots that are still vacant. */
  void dropAfterCommit(Txn tx, List<Map.Entry<K, Ref<State<K, V>>>> slots) {
    tx.afterCommit(() -> exclusively(() -> inBatches(slots, batch -> retire(batch, true))));
  }

  private static boolean isSampled() {
    return ThreadLocalRandom.current().nextInt(SAMPLE) == 0;
  }

  private void exclusively(Runnable work) {
    if (!sweeping.compareAndSet(false, true)) {
      return;
    }
    try {
      work.run();
    } catch (TxnInterruptedException | TxnTimeoutException heldUp) {
      allowance.set(SAMPLE);
    } finally {
      sweeping.set(false);
    }
  }

  private void sweepIfDue(boolean unlinkAtOnce) {
    if (allowance.get() > 0) {
      return;
    }
    long entries = countEntries();
    if (index.size() > SPARSE * entries + SLACK) {
      inBatches(index.entrySet(), batch -> retire(batch, unlinkAtOnce));
    }
    // No fewer removals could make the index sparse, and no fewer changes pay for the next count.
    long slots = index.size();
    fullAllowance = SLACK + Math.max(entries - slots / SPARSE, slots / 4);
    allowance.set(fullAllowance);
  }

  private long countEntries() {
    Atomic briefly = stm.withTimeout(PATIENCE);
    AtomicLong total = new AtomicLong();
    inBatches(
        index.values(),
        batch -> total.addAndGet(briefly.read(tx -> {
          int entries = 0;
          for (Ref<State<K, V>> slot : batch) {
            entries += slot.get(tx) instanceof Present ? 1 : 0;
          }
          return entries;
        })));
    return total.get();
  }

  private void retire(List<Map.Entry<K, Ref<State<K, V>>>> batch, boolean unlinkAtOnce) {
    Ref<Boolean> witness = stm.ref(false);
    State<K, V> retired = new Retired<>(witness);
    List<Map.Entry<K, Ref<State<K, V>>>> dead = new ArrayList<>();
    stm.withTimeout(PATIENCE).atomic(tx -> {
      dead.clear();
      for (Map.Entry<K, Ref<State<K, V>>> slot : batch) {
        State<K, V> state = slot.getValue().get(tx);
        if (state instanceof Retired) {
          dead.add(slot);
        } else if (!(state instanceof Present)) {
          slot.getValue().set(tx, retired);
          if (unlinkAtOnce) {
            dead.add(slot);
          }
        }
      }
      witness.set(tx, true);
      // A hook, because the fence after a commit can throw, and a replaced slot needs this too.
      tx.afterCommit(() -> latestWitness = witness);
    });
    dead.forEach(slot -> index.remove(slot.getKey(), slot.getValue()));
  }

  private static <T> void inBatches(Iterable<T> all, Consumer<List<T>> action) {
    List<T> batch = new ArrayList<>(BATCH);
    for (T each : all) {
      batch.add(each);
      if (batch.size() == BATCH) {
        action.accept(batch);
        batch.clear();
      }
    }
    if (!batch.isEmpty()) {
      action.accept(batch);
    }
  }
}
