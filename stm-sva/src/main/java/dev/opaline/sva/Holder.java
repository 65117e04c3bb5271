package dev.opaline.sva;

import dev.opaline.cell.Cell;
import dev.opaline.engine.Context;
import dev.opaline.engine.Declaration;
import dev.opaline.sva.Ticket.Stage;
import dev.opaline.wait.Deadline;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One attempt's tickets, and all of the attempt that other threads see. It is never used again, so
 * a doom that arrives late cannot strike another attempt.
 */
final class Holder {
  private static final int SPINS = 1 << 8;

  final Declaration declaration;

  /** One for each slot of the declaration. */
  final Ticket[] tickets;

  /** Its place in the order that is claimed to an observer. Set under the locks of its lines. */
  long version;

  /** Set before the first release, and so before anyone can build on this attempt. */
  volatile boolean hasReleased;

  private final Thread thread = Thread.currentThread();

  /** The cell through which this attempt was doomed. Never cleared. */
  private volatile @Nullable Cell doomedThrough;

  /** Written before the last look at the ticket and the doom, and read after each is changed. */
  private volatile @Nullable Ticket awaited;

  Holder(Declaration declaration) {
    this.declaration = declaration;
    tickets = new Ticket[declaration.size()];
    for (int slot = 0; slot < tickets.length; slot++) {
      tickets[slot] = new Ticket(this, declaration.cell(slot));
    }
  }

  /**
   * Joins all the lines in one step. Two attempts are then in the same order in every line that
   * they share, and waiting for earlier tickets cannot go round in a circle.
   */
  void takeTickets(@Nullable AtomicLong lastVersion) {
    int locked = 0;
    try {
      for (; locked < tickets.length; locked++) {
        tickets[locked].line.lock();
      }
      if (lastVersion != null) {
        version = lastVersion.incrementAndGet();
      }
      for (Ticket ticket : tickets) {
        ticket.line.append(ticket);
      }
      for (; locked > 0; locked--) {
        tickets[locked - 1].line.unlock();
      }
    } finally {
      while (locked > 0) {
        tickets[--locked].line.locked = false;
      }
    }
  }

  /** Leaves all the lines. Any thread may call this for a doomed holder, and more than once. */
  void returnTickets() {
    for (Ticket ticket : tickets) {
      ticket.line.remove(ticket);
    }
  }

  /** Waits until the ticket has reached a stage, or this attempt is doomed. */
  void await(Ticket ticket, Stage stage, Context context) {
    for (int spins = 0; !ticket.hasReached(stage) && !isDoomed(); spins++) {
      if (spins < SPINS) {
        Thread.onSpinWait();
      } else {
        park(ticket, stage, context.deadline());
      }
    }
  }

  private void park(Ticket ticket, Stage stage, Deadline deadline) {
    awaited = ticket;
    try {
      deadline.await(
          "for its turn at " + ticket.cell.name(),
          round -> ticket.hasReached(stage) || isDoomed() ? Deadline.Poll.DONE : Deadline.NEVER);
    } finally {
      awaited = null;
    }
  }

  /** Whether its thread has parked, and has not yet had a core again. */
  boolean isParked() {
    return awaited != null;
  }

  /** A guess at whether any attempt is behind this one. */
  boolean isFollowed() {
    for (Ticket ticket : tickets) {
      if (ticket.later != null) {
        return true;
      }
    }
    return false;
  }

  void wakeIfAwaiting(Ticket ticket) {
    if (awaited == ticket) {
      LockSupport.unpark(thread);
    }
  }

  void doom(Cell through) {
    doomedThrough = through;
    if (awaited != null) {
      LockSupport.unpark(thread);
    }
  }

  boolean isDoomed() {
    return doomedThrough != null;
  }

  @Nullable
  Cell doomedThrough() {
    return doomedThrough;
  }
}
