package dev.opaline.fences;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * One thread's announcement that it is inside a transaction. Only that thread enters and leaves.
 *
 * <p>The announcement is a counter and not a flag. A fence waits for the counter to change, so a
 * busy thread that is always in some transaction cannot starve it.
 *
 * <pre>
 *   bit  63     62 .. 1             0
 *        UNLISTED  transactions ended  ACTIVE
 * </pre>
 */
public sealed class Participant extends LeadingPadding {
  private static final long ACTIVE = 1;
  private static final long UNLISTED = Long.MIN_VALUE;
  private static final VarHandle EPOCH;

  static {
    try {
      EPOCH = MethodHandles.lookup().findVarHandle(Participant.class, "epoch", long.class);
    } catch (ReflectiveOperationException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  private final Participants participants;

  /** Written by the owner, except that a sweeper may set UNLISTED while ACTIVE is clear. */
  private volatile long epoch = UNLISTED;

  private Participant(Participants participants) {
    this.participants = participants;
  }

  /** Announces a transaction. Every fence that begins from now on waits for it. Lock-free. */
  public void enter() {
    // Volatile, because the announcement must be ordered before the transaction's first read:
    // otherwise that read could precede a privatizing commit while the fence still sees "idle".
    long before = (long) EPOCH.getAndAdd(this, ACTIVE);
    if (before < 0) {
      participants.list(this);
      epoch = (before + ACTIVE) & ~UNLISTED;
    }
  }

  /** Ends an announcement that has certainly been made. Wait-free. */
  public void leaveEntered() {
    // Release: the transaction's reads and its write-back happen before the plain accesses of
    // a thread whose fence sees this value or a later one.
    EPOCH.setRelease(this, (long) EPOCH.getOpaque(this) + 1);
  }

  /** Ends the announcement, if there is one. Wait-free. */
  public void leave() {
    if (isActive((long) EPOCH.getOpaque(this))) {
      leaveEntered();
    }
  }

  /** The counter. Volatile, so that it acquires what {@link #leave} released. */
  long epoch() {
    return epoch & ~UNLISTED;
  }

  static boolean isActive(long epoch) {
    return (epoch & ACTIVE) != 0;
  }

  boolean unlistIfIdle() {
    long current = epoch;
    // The CAS acquires the owner's last leave and precedes the node's removal, which a fence that
    // no longer finds this participant has seen. So that fence is ordered after the leave too.
    return !isActive(current) && EPOCH.compareAndSet(this, current, current | UNLISTED);
  }

  /** Keeps whatever follows in memory off the counter's cache line. */
  @SuppressWarnings("UnusedVariable")
  static final class Padded extends Participant {
    private long after1;
    private long after2;
    private long after3;
    private long after4;
    private long after5;
    private long after6;
    private long after7;

    Padded(Participants participants) {
      super(participants);
    }
  }
}
