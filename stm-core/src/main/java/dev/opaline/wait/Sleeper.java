package dev.opaline.wait;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One sleep of a transaction that has retried. It stays in its {@link WaitList}s until the
 * transaction has ended, or has joined them for its next sleep.
 */
public final class Sleeper implements Comparable<Sleeper>, Deadline.Poll {
  public static final String WAITING = "in retry";

  /** A hand-off between two running threads is over sooner than one of them could park. */
  private static final int SPINS = 1 << 8;

  private final Thread thread = Thread.currentThread();
  private final List<WaitList.Group> groups = new ArrayList<>(2);

  /** Its place in every line. A transaction keeps that of its first sleep. */
  private final long ticket;

  private final long serial;
  /** Whether the transaction has gone on to another sleep. Only its own thread uses this. */
  boolean sleepsAgain;

  private boolean firstInLine;
  private long start;
  private long limitNanos;

  /** Each is written before the other is read, so a sleeper that parks is always unparked. */
  private volatile boolean woken;

  private volatile boolean parking;

  /** Makes the first sleep of a transaction. Lower tickets are served first. */
  public Sleeper(long ticket) {
    this(ticket, 0);
  }

  private Sleeper(long ticket, long serial) {
    this.ticket = ticket;
    this.serial = serial;
  }

  /** Makes the same transaction's next sleep. */
  public Sleeper again() {
    sleepsAgain = true;
    return new Sleeper(ticket, serial + 1);
  }

  /** Waits in the list of a cell, in which it has seen this value. */
  public void join(WaitList list, long bits, @Nullable Object object) {
    WaitList.Group group = list.join(this, bits, object);
    if (group != null) {
      groups.add(group);
      firstInLine |= group.founder == ticket;
    }
  }

  public void wake() {
    woken = true;
    if (parking) {
      LockSupport.unpark(thread);
    }
  }

  /** Parks until it is woken or a limit has passed. */
  public void sleep(Deadline deadline, long limitNanos) {
    this.limitNanos = limitNanos;
    start = System.nanoTime();
    for (int spin = 0; firstInLine && spin < SPINS && !woken; spin++) {
      Thread.onSpinWait();
    }
    parking = true;
    try {
      deadline.await(WAITING, this);
    } finally {
      parking = false;
    }
  }

  @Override
  public long next(int round) {
    if (woken) {
      return DONE;
    }
    return limitNanos == Deadline.NEVER
        ? Deadline.NEVER
        : Math.max(DONE, limitNanos - (System.nanoTime() - start));
  }

  /** Leaves its lists, and passes on each turn that it was given. */
  public void leave() {
    for (WaitList.Group group : groups) {
      Sleeper next = group.leave(this);
      if (next != null) {
        next.wake();
      }
    }
    groups.clear();
  }

  boolean isParked() {
    return parking;
  }

  long ticket() {
    return ticket;
  }

  @Override
  public int compareTo(Sleeper other) {
    return ticket == other.ticket
        ? Long.compare(serial, other.serial)
        : Long.compare(ticket, other.ticket);
  }
}
