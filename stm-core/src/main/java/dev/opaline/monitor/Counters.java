package dev.opaline.monitor;

import dev.opaline.AbortCause;
import dev.opaline.wait.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of one memory. Rare events go to shared adders. An atomic add would be much of a
 * short transaction's cost, so a thread that commits often counts in a slot of its own.
 */
public final class Counters {
  /** A thread that commits fewer times than this leaves nothing behind to clean up. */
  private static final int COMMITS_BEFORE_OWN_SLOT = 64;

  public final LongAdder waits = new LongAdder();
  public final LongAdder fences = new LongAdder();
  public final HotSpots hotSpots = new HotSpots();

  private final LongAdder escalations = new LongAdder();
  private final LongAdder changes = new LongAdder();
  private final LongAdder commits = new LongAdder();
  private final LongAdder[] aborts = new LongAdder[AbortCause.values().length];
  private final List<Slot> slots = new ArrayList<>();
  private final ReferenceQueue<Object> abandoned = new ReferenceQueue<>();

  public Counters() {
    Arrays.setAll(aborts, cause -> new LongAdder());
  }

  /** One thread's commits. The count sits in the middle, alone on its cache line. */
  @SuppressWarnings("UnusedVariable")
  public static final class Slot extends PhantomReference<Object> {
    static final VarHandle COUNT = VarHandles.find(MethodHandles.lookup(), "count", long.class);

    private long before1;
    private long before2;
    private long before3;
    private long before4;
    private long before5;
    private long before6;
    private long count;
    private long after1;
    private long after2;
    private long after3;
    private long after4;
    private long after5;
    private long after6;
    private long after7;

    /** Its place in the list. */
    private int index;

    private Slot(Object owner, ReferenceQueue<Object> queue) {
      super(owner, queue);
    }

    /** The slot is added to the shared count, and dropped, when its owner has been collected. */
    public void countCommit(Object owner) {
      try {
        // Opaque: a reader gets a whole count, and in time the latest. Nothing is ordered by it.
        COUNT.setOpaque(this, count + 1);
      } finally {
        Reference.reachabilityFence(owner);
      }
    }
  }

  /** Counts the nth commit of an owner that has no slot, and gives it one if it is time. */
  public @Nullable Slot countCommit(Object owner, int nth) {
    commits.increment();
    return nth < COMMITS_BEFORE_OWN_SLOT ? null : newSlot(owner);
  }

  public void countAbort(AbortCause cause) {
    aborts(cause).increment();
  }

  public void countEscalation() {
    escalations.increment();
    FlightEvents.escalation();
  }

  /** Counts a change of the engine to the named way of running attempts. */
  public void countChange(String way) {
    changes.increment();
    FlightEvents.change(way);
  }

  @SuppressWarnings("EnumOrdinal") // As in an EnumMap.
  private LongAdder aborts(AbortCause cause) {
    return aborts[cause.ordinal()];
  }

  public synchronized long commits() {
    foldAbandonedSlots();
    long committed = commits.sum();
    for (int i = 0; i < slots.size(); i++) {
      committed += (long) Slot.COUNT.getOpaque(slots.get(i));
    }
    return committed;
  }

  public Totals totals() {
    Map<AbortCause, Long> byCause = new EnumMap<>(AbortCause.class);
    for (AbortCause cause : AbortCause.values()) {
      long count = aborts(cause).sum();
      if (count > 0) {
        byCause.put(cause, count);
      }
    }
    return new Totals(
        commits(),
        byCause,
        waits.sum(),
        escalations.sum(),
        fences.sum(),
        changes.sum(),
        hotSpots.worstFirst());
  }

  public synchronized Slot newSlot(Object owner) {
    foldAbandonedSlots();
    Slot slot = new Slot(owner, abandoned);
    slot.index = slots.size();
    slots.add(slot);
    return slot;
  }

  private void foldAbandonedSlots() {
    for (Slot gone = (Slot) abandoned.poll(); gone != null; gone = (Slot) abandoned.poll()) {
      commits.add((long) Slot.COUNT.getOpaque(gone));
      Slot last = slots.get(slots.size() - 1);
      last.index = gone.index;
      slots.set(gone.index, last);
      slots.remove(slots.size() - 1);
    }
  }
}
