package dev.opaline.sva;

import dev.opaline.sva.Ticket.Stage;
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
  private static final int SPINS = 64;
  private static final int VIRTUAL_SPINS = 1 << 24;
  private static final VarHandle LOCKED =
      VarHandles.find(MethodHandles.lookup(), "locked", boolean.class);

  /** Its holder unlocks with a bare store: a call could overflow the stack and leave it locked. */
  volatile boolean locked;

  private @Nullable Ticket first;
  private @Nullable Ticket current;
  private @Nullable Ticket last;
  private int length;

  /** The last ticket that forwards a value, or null if the cell's own value is the latest. */
  private @Nullable Ticket latestWriter;

  void lock() {
    // Volatile: acquires what the last holder of the lock did, its write-back included.
    while (!LOCKED.compareAndSet(this, false, true)) {
      for (int spins = 0; locked; spins++) {
        pause(spins);
      }
    }
  }

  /** Puts a ticket at the end. The caller holds the lock. */
  void append(Ticket ticket) {
    ticket.joinedBehind = length++;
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
    advance();
  }

  /** Copies the latest value to a ticket whose turn it is, unless it has been revoked. */
  void load(Ticket ticket) {
    // A doomed writer is about to be taken out of the line, along with all who depend on it.
    for (int spins = 0; !tryLoad(ticket); spins++) {
      pause(spins);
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
    } finally {
      locked = false;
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
    } finally {
      locked = false;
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
    length--;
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
   * A virtual thread that yields goes behind all that are ready to run, with any locks that it has,
   * and each of those would then wait and yield in turn. While none does, a lock's holder always
   * has a carrier. So it yields only as a last resort.
   */
  @SuppressWarnings("ThreadPriorityCheck") // The awaited thread may need this processor.
  private static void pause(int spins) {
    if (spins < SPINS || (spins < VIRTUAL_SPINS && VirtualThreads.isCurrent())) {
      Thread.onSpinWait();
    } else {
      Thread.yield();
    }
  }
}
