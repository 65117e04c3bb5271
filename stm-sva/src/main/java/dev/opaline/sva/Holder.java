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

  /**
   * Lines are first come, first served, so the awaited thread is often one that needs a core. And a
   * parked thread wakes so slowly that the one behind it would park too.
   */
  private static final int YIELDS = 1 << 8;

  /** Behind so many, a thread parks at once. Their yields would crowd out the one that can run. */
  private static final int CROWD = 16;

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
  @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the yield.
  void await(Ticket ticket, Stage stage, Context context) {
    int rounds = ticket.joinedBehind < CROWD ? SPINS + YIELDS : 1;
    for (int round = 0; round < rounds; round++) {
      if (ticket.hasReached(stage) || isDoomed()) {
        return;
      }
      if (round < SPINS) {
        Thread.onSpinWait();
      } else if (context.deadline().remainingNanos() == Deadline.NEVER) {
        // On a busy machine a yield can take any time.
        Thread.yield();
      }
    }
    awaited = ticket;
    try {
      context
          .deadline()
          .await(
              "for its turn at " + ticket.cell.name(),
              round ->
                  ticket.hasReached(stage) || isDoomed() ? Deadline.Poll.DONE : Deadline.NEVER);
    } finally {
      awaited = null;
    }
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
