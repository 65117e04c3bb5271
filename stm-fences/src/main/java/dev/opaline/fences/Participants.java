package dev.opaline.fences;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The threads whose transactions a fence may have to wait for, in the manner of read-copy-update.
 * See Khyzha, Attiya, Gotsman and Rinetzky, "Safe Privatization in Transactional Memory", section
 * 7.
 *
 * <p>Nothing here refers to a thread or asks whether one is alive. Idle participants are swept off
 * the list, and list themselves again when they next enter. A thread that has died, sleeps, or has
 * moved on to other work therefore costs a fence nothing, and each sweep is paid for by the
 * listings that made it necessary.
 */
public final class Participants {
  /** So few idle participants cost less to scan than to list again. */
  static final int IDLE_ALLOWANCE = 32;

  /** Grows at the front and is scanned from the front, so newcomers cannot prolong a scan. */
  private final ConcurrentLinkedDeque<Participant> listed = new ConcurrentLinkedDeque<>();

  private final AtomicInteger size = new AtomicInteger();
  private final AtomicBoolean sweeping = new AtomicBoolean();

  /** The size that sets off a sweep, which bounds the list in a program that never fences. */
  private volatile int sweepAt = IDLE_ALLOWANCE;

  /** Creates an empty set. */
  public Participants() {}

  /** Returns a participant for one thread's use. It needs no closing. */
  public Participant join() {
    return new Participant.Padded(this);
  }

  /** Begins a grace period for the transactions that are active now. Does not wait. */
  public GracePeriod beginGracePeriod() {
    // Pairs with the announcement in Participant.enter. The caller's commit is ordered before the
    // scan, so a transaction that the scan misses reads what the caller committed.
    VarHandle.fullFence();
    List<GracePeriod.Active> active = new ArrayList<>();
    int idle = 0;
    for (Participant participant : listed) {
      long epoch = participant.epoch();
      if (Participant.isActive(epoch)) {
        active.add(new GracePeriod.Active(participant, epoch));
      } else {
        idle++;
      }
    }
    if (idle > IDLE_ALLOWANCE) {
      sweep();
    }
    return new GracePeriod(active);
  }

  void list(Participant participant) {
    listed.addFirst(participant);
    if (size.incrementAndGet() > sweepAt) {
      sweep();
    }
  }

  int size() {
    return listed.size();
  }

  /** One sweeper at a time: two could unlist a participant through its old and its new node. */
  private void sweep() {
    if (!sweeping.compareAndSet(false, true)) {
      return;
    }
    try {
      for (Iterator<Participant> each = listed.iterator(); each.hasNext(); ) {
        if (each.next().unlistIfIdle()) {
          each.remove();
          size.decrementAndGet();
        }
      }
      sweepAt = 2 * size.get() + IDLE_ALLOWANCE;
    } finally {
      sweeping.set(false);
    }
  }
}
