package dev.opaline.collections;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.opaline.Atomic;
import dev.opaline.Txn;
import dev.opaline.TxnTimeoutException;
import dev.opaline.probe.Probe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Keeps an index in proportion to its entries, at a constant amortized cost for each new slot and
 * removal.
 *
 * <p>Each thread sweeps after its own attempts, so the work keeps pace with any number of them. It
 * begins with the slots that it has made, which are in its cache and which others are least likely
 * to be using. Its caller may have a timeout, so it waits only briefly. A sweep that is held up for
 * longer goes to a thread of its own, which does all that is due in one turn, and ends. That gets
 * only one thread's share of the processors. So the further it falls behind, the longer the others
 * wait for it, and they cannot run away from it.
 */
final class Sweeper<K, V> {
  /** This many vacant slots are never worth a sweep. */
  private static final int SLACK = 256;

  /** Slots are swept once there are this many for each entry. */
  private static final int SPARSE = 3;

  /** A sweep leaves the rest to the next after so many batches that were mostly in use. */
  private static final int MAX_POOR_BATCHES = 16;

  /** A batch is retired sooner than a thread could park. */
  private static final int SPINS = 1 << 8;

  /** A caller waits once more for each time that the own thread is so many slots behind. */
  private static final int BACKLOG = 1024;

  private static final int MAX_WAITS = 100;

  private static final Duration CALLERS_TIMEOUT = Duration.ofMillis(5);
  private static final Duration OWN_THREADS_TIMEOUT = Duration.ofHours(1);

  private final Home home;
  private final Index<K, V> index;
  private final Tally tally;
  private final Retirements<K, V> retirements;

  /** Every slot is in one of these, or in the hands of a sweep. Each is made on first use. */
  private final AtomicReferenceArray<Roster<Slot<K, V>>> rosters =
      new AtomicReferenceArray<>(Tally.STRIPES);

  private final ReentrantLock retiring = new ReentrantLock();
  private final AtomicBoolean hasOwnThread = new AtomicBoolean();

  Sweeper(Home home, Index<K, V> index, Tally tally, Retirements<K, V> retirements) {
    this.home = home;
    this.index = index;
    this.tally = tally;
    this.retirements = retirements;
  }

  void noteNewSlot(Txn tx, Slot<K, V> slot) {
    ownRoster().add(slot);
    noteVacancy(tx);
  }

  void noteVacancy(Txn tx) {
    if (ownRoster().countEvent() && !home.explored) {
      sweepAfter(tx);
    }
  }

  private void sweepAfter(Txn tx) {
    Probe.outOfLine(() -> {
      ownRoster().resume();
      // However it ends, since a slot outlives a block that is rolled back.
      Probe.afterEnd(tx, this::sweep);
      return this;
    });
  }

  /** Retires these slots if they are idle, however few others are. */
  void dropAfterwards(Txn tx, List<Slot<K, V>> slots) {
    if (home.explored) {
      return;
    }
    ownRoster().resume();
    Probe.afterEnd(tx, () -> {
      if (!ownRoster().isPaused() && !tryDrop(slots, CALLERS_TIMEOUT)) {
        ownRoster().pause();
      }
    });
  }

  private void sweep() {
    long due = excess();
    if (due <= SLACK || ownRoster().isPaused()) {
      return;
    }
    long waits = hasOwnThread.get() ? Math.min(1 + due / BACKLOG, MAX_WAITS) : 1;
    boolean own = true;
    for (int poor = 0; poor < MAX_POOR_BATCHES && due > 0; ) {
      List<Slot<K, V>> batch = own ? ownRoster().take(true) : anyRoster().take(false);
      boolean inTime = tryDrop(batch, CALLERS_TIMEOUT.multipliedBy(waits));
      int kept = enrolAgain(batch);
      if (!inTime) {
        ownRoster().pause();
        startOwnThread();
        return;
      }
      due -= batch.size() - kept;
      if (2 * kept >= batch.size()) {
        own = false;
        poor++;
      }
    }
  }

  private void startOwnThread() {
    if (!hasOwnThread.compareAndSet(false, true)) {
      return;
    }
    boolean started = false;
    try {
      Thread thread = new Thread(null, this::sweepAll, "Opaline sweep of " + home.name, 0, false);
      thread.setDaemon(true);
      thread.start();
      started = true;
    } finally {
      if (!started) {
        hasOwnThread.set(false);
      }
    }
  }

  private void sweepAll() {
    try {
      int dropped;
      do {
        List<Slot<K, V>> all = takeAll();
        tryDrop(all, OWN_THREADS_TIMEOUT);
        dropped = all.size() - enrolAgain(all);
      } while (dropped > SLACK && excess() > SLACK);
    } finally {
      hasOwnThread.set(false);
    }
  }

  private List<Slot<K, V>> takeAll() {
    List<Slot<K, V>> all = new ArrayList<>();
    for (int stripe = 0; stripe < Tally.STRIPES; stripe++) {
      for (int left = sizeOf(stripe) / Roster.BATCH; left > 0; left--) {
        all.addAll(rosters.get(stripe).take(false));
      }
    }
    return all;
  }

  /** Takes the idle ones of these slots out of the index, or returns false if it is held up. */
  private boolean tryDrop(List<Slot<K, V>> slots, Duration timeout) {
    List<Slot<K, V>> idle = new ArrayList<>(slots.size());
    for (Slot<K, V> slot : slots) {
      if (!slot.unlinked && Retirements.seemsIdle(slot)) {
        idle.add(slot);
      }
    }
    if (idle.isEmpty()) {
      return true;
    }
    List<Slot<K, V>> dead = new ArrayList<>();
    boolean inTime = tryRetire(idle, dead, timeout);
    index.shrinkIfOversized();
    index.remove(dead);
    index.shrinkIfOversized();
    return inTime;
  }

  private boolean tryRetire(List<Slot<K, V>> idle, List<Slot<K, V>> dead, Duration timeout) {
    Atomic timed = home.calls.named("a sweep of " + home.name).withTimeout(timeout);
    if (!tryLock(timeout)) {
      return false;
    }
    try {
      retirements.retire(timed, idle, dead);
      return true;
    } catch (TxnTimeoutException heldUp) {
      return false;
    } finally {
      retiring.unlock();
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
  private boolean tryLock(Duration timeout) {
    for (int spin = 0; spin < SPINS; spin++) {
      if (retiring.tryLock()) {
        return true;
      }
      Thread.onSpinWait();
    }
    try {
      return retiring.tryLock(timeout.toNanos(), NANOSECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Puts back the slots that are still in the index, and counts them. */
  private int enrolAgain(List<Slot<K, V>> slots) {
    int kept = 0;
    for (Slot<K, V> slot : slots) {
      if (!slot.unlinked) {
        ownRoster().add(slot);
        kept++;
      }
    }
    return kept;
  }

  private long excess() {
    return enrolled() - SPARSE * tally.roughSize();
  }

  private long enrolled() {
    long slots = 0;
    for (int stripe = 0; stripe < Tally.STRIPES; stripe++) {
      slots += sizeOf(stripe);
    }
    return slots;
  }

  /** Picks by size, so that all slots come round about equally often. */
  private Roster<Slot<K, V>> anyRoster() {
    long place = ThreadLocalRandom.current().nextLong(enrolled() + 1);
    for (int stripe = 0; stripe < Tally.STRIPES; stripe++) {
      place -= sizeOf(stripe);
      if (place < 0) {
        return rosters.get(stripe);
      }
    }
    return ownRoster();
  }

  private int sizeOf(int stripe) {
    Roster<Slot<K, V>> roster = rosters.get(stripe);
    return roster == null ? 0 : roster.size();
  }

  private Roster<Slot<K, V>> ownRoster() {
    int stripe = Tally.stripeOfThisThread();
    Roster<Slot<K, V>> roster = rosters.get(stripe);
    return roster != null ? roster : openRoster(stripe);
  }

  private Roster<Slot<K, V>> openRoster(int stripe) {
    rosters.compareAndSet(stripe, null, new Roster<>());
    return rosters.get(stripe);
  }
}
