package dev.opaline.sva;

import dev.opaline.engine.Context;
import dev.opaline.sva.Ticket.Stage;
import dev.opaline.wait.Deadline;
import dev.opaline.wait.Polling;
import dev.opaline.wait.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The tickets for one cell whose attempts have not ended, in the order they were taken.
 *
 * <pre>
 *   first ... latestWriter ... current ... last
 *   |-------- released -------|       |- waiting -|
 * </pre>
 *
 * <p>The paper numbers tickets with two counters. {@link #last} is its global version and
 * {@link #current} the successor of its local version. Links take their place so that a ticket can
 * leave from the middle, as it must when its attempt is interrupted or rolled back.
 *
 * <p>The lock is held only for a few steps, and never while a block runs or waits.
 */
final class Line {
  private static final int VIRTUAL_SPINS = 1 << 24;
  private static final VarHandle LOCKED =
      VarHandles.find(MethodHandles.lookup(), "locked", boolean.class);

  /** After an error its holder unlocks with a bare store: a call could overflow the stack again. */
  volatile boolean locked;

  private @Nullable Ticket first;
  private @Nullable Ticket current;
  private @Nullable Ticket last;

  /** The last ticket that forwards a value, or null if the cell's own value is the latest. */
  private @Nullable Ticket latestWriter;

  void lock() {
    // Volatile: acquires what the last holder of the lock did, its write-back included.
    while (!LOCKED.compareAndSet(this, false, true)) {
      awaitUnlock();
    }
  }

  void unlock() {
    // Release: for the next holder. Those who wait for the lock poll, so none can be missed.
    LOCKED.setRelease(this, false);
  }

  /**
   * Whether the latest to join has had to park, behind what may be only a short attempt. This and
   * {@link #first} take no lock, and so are guesses.
   */
  boolean isJammed() {
    Ticket head = first;
    Ticket tail = last;
    return head != null && tail != null && tail.holder.isParked() && !head.slow;
  }

  @Nullable
  Ticket first() {
    return first;
  }

  /** Puts a ticket at the end. The caller holds the lock. */
  void append(Ticket ticket) {
    ticket.startAt(last == null ? Stage.FIRST : current == null ? Stage.TURN : Stage.WAITING);
    ticket.earlier = last;
    if (last == null) {
      first = ticket;
    } else {
      last.later = ticket;
    }
    last = ticket;
    if (current == null) {
      current = ticket;
    }
    ticket.inLine = true;
  }

  /** Copies the latest value to a ticket whose turn it is, unless it has been revoked. */
  void load(Ticket ticket, Context context) {
    if (ticket.hasReached(Stage.FIRST)) {
      // No lock: nothing is forwarded to a first ticket, and no cascade looks at whether it has
      // loaded. The cell can change only once the ticket is revoked, which its holder then notices.
      ticket.load(null);
    } else if (!tryLoad(ticket)) {
      // A doomed writer is about to be taken out of the line, along with all who depend on it.
      Polling.await(() -> tryLoad(ticket), "for a rollback", context.deadline());
    }
  }

  private boolean tryLoad(Ticket ticket) {
    lock();
    try {
      if (!ticket.inLine) {
        return true;
      }
      if (latestWriter != null && latestWriter.holder.isDoomed()) {
        return false;
      }
      ticket.load(latestWriter);
      return true;
    } finally {
      locked = false;
    }
  }

  /** Passes the turn on from a ticket, with its value if {@code forwards}. */
  void release(Ticket ticket, boolean forwards) {
    lock();
    try {
      if (ticket.inLine) {
        ticket.forwards = forwards;
        if (forwards) {
          latestWriter = ticket;
        }
        current = ticket.later;
        advance();
      }
      unlock();
    } catch (Throwable overflow) {
      locked = false;
      throw overflow;
    }
  }

  /** Takes a ticket out, if it is still in. What it forwarded is then committed, or never was. */
  void remove(Ticket ticket) {
    lock();
    try {
      if (ticket.inLine) {
        unlink(ticket);
      }
      // In any case: an error may have stopped an earlier call between the two.
      advance();
      unlock();
    } catch (Throwable overflow) {
      locked = false;
      throw overflow;
    }
  }

  /** Acts, under the lock, on each ticket behind one that forwards a value. */
  void forEachBehindWriter(Ticket ticket, Consumer<Ticket> action) {
    lock();
    try {
      if (ticket.inLine && ticket.forwards) {
        for (Ticket behind = ticket.later; behind != null; behind = behind.later) {
          action.accept(behind);
        }
      }
    } finally {
      locked = false;
    }
  }

  private void unlink(Ticket ticket) {
    if (current == ticket) {
      current = ticket.later;
    }
    while (latestWriter != null && (latestWriter == ticket || !latestWriter.forwards)) {
      latestWriter = latestWriter.earlier;
    }
    if (ticket.earlier == null) {
      first = ticket.later;
    } else {
      ticket.earlier.later = ticket.later;
    }
    if (ticket.later == null) {
      last = ticket.earlier;
    } else {
      ticket.later.earlier = ticket.earlier;
    }
    ticket.inLine = false;
  }

  private void advance() {
    if (first != null) {
      first.advanceTo(Stage.FIRST);
    }
    if (current != null) {
      current.advanceTo(Stage.TURN);
    }
  }

  /**
   * The lock's holder may have lost its core, so a thread soon naps. It does not yield, which on a
   * busy machine gives away a whole time slice. A virtual thread naps only as a last resort: it
   * would go behind all that are ready to run, with any locks that it has, and each of those would
   * then do the same. While none does, a lock's holder always has a carrier.
   */
  private void awaitUnlock() {
    for (int spins = VirtualThreads.isCurrent() ? VIRTUAL_SPINS : 0; spins > 0 && locked; spins--) {
      Thread.onSpinWait();
    }
    Polling.awaitAtMost(Deadline.NEVER, () -> !locked);
  }
}
