package dev.opaline.sva;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import dev.opaline.engine.Context;
import dev.opaline.wait.Deadline;
import dev.opaline.wait.Polling;
import dev.opaline.wait.Turnstile;

/**
 * Where a thread waits, with no tickets yet, for a {@linkplain Line#isJammed jam} to clear.
 *
 * <p>With more threads than cores, one soon loses its core while it has tickets, and the rest would
 * queue up behind it and park. Each would then wake the next, and take its own next ticket behind
 * them all. Such a convoy never ends, and every transaction in it costs a context switch. So those
 * who find a jam stay out of the line, and a thread that is running can take many tickets in a row.
 *
 * <p>Nobody starves. Those who stay out queue at one turnstile, and its holder goes on after a
 * bounded time, jam or no jam. From there on all is in ticket order. Only speed depends on any of
 * this.
 */
final class Lobby {
  /** Long enough for a thread to get a core back. One that takes longer has real work to do. */
  private static final long LONGEST_STAY_NANOS = MICROSECONDS.toNanos(500);

  private final Turnstile door = new Turnstile();

  /** One thread's way through the lobby. */
  final class Pass {
    private long turn = Turnstile.NONE;

    void awaitRoomFor(Holder holder, Context context) {
      for (Ticket ticket : holder.tickets) {
        if (ticket.line.isJammed()) {
          awaitRoomIn(ticket.line, context.deadline());
          return;
        }
      }
    }

    private void awaitRoomIn(Line line, Deadline deadline) {
      turn = door.enter(deadline);
      Ticket head = line.first();
      long stay = Math.min(LONGEST_STAY_NANOS, deadline.remainingNanos());
      Polling.awaitAtMost(stay, () -> !line.isJammed());
      if (head != null && line.isJammed()) {
        // If it is still there, nobody else gains by waiting for it here.
        head.slow = true;
      }
      leave();
    }

    /** Lets the next thread in, unless that has been done. */
    void leave() {
      if (turn != Turnstile.NONE) {
        door.leave(turn);
        turn = Turnstile.NONE;
      }
    }
  }
}
