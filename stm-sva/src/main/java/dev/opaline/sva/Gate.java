package dev.opaline.sva;

import dev.opaline.engine.Context;
import dev.opaline.fences.Participant;
import dev.opaline.fences.Participants;
import dev.opaline.wait.Polling;
import dev.opaline.wait.Turnstile;

/**
 * Admits any number of attempts that have declared their cells, or one that has not.
 *
 * <p>While the gate is open, declared attempts pass without writing to it. An undeclared one closes
 * it and waits out a grace period, and it stays closed until a declared one comes. Both kinds queue
 * at one turnstile to change it, so neither starves the other.
 */
final class Gate {
  private final Participants participants;
  private final Turnstile turnstile = new Turnstile();

  /** Changed only inside the turnstile. */
  private volatile boolean open;

  /** Whether all who passed the open gate have left. Guarded by the turnstile. */
  private boolean drained = true;

  Gate(Participants participants) {
    this.participants = participants;
  }

  boolean isOpen() {
    return open;
  }

  /** One thread's way through the gate. */
  final class Pass {
    private final Context context;
    private final Participant participant = participants.join();
    private long turn = Turnstile.NONE;

    Pass(Context context) {
      this.context = context;
    }

    void enterWithOthers() {
      if (open) {
        // Entering comes before the second look, as closing comes before the grace period. So
        // either
        // that look finds the gate closed, or the grace period waits for this attempt.
        participant.enter();
        if (open) {
          return;
        }
        participant.leave();
      }
      turn = turnstile.enter(context.deadline());
      drained = false;
      open = true;
      participant.enter();
      turnstile.leave(turn);
    }

    boolean tryEnterAlone() {
      turn = turnstile.tryEnter();
      if (turn != Turnstile.NONE && drained) {
        participant.enter();
        return true;
      }
      turnstile.leave(turn);
      return false;
    }

    void enterAlone() {
      turn = turnstile.enter(context.deadline());
      if (!drained) {
        open = false;
        Polling.await(participants.beginGracePeriod()::isOver, "to run alone", context.deadline());
        drained = true;
      }
      participant.enter();
    }

    /** Undoes as much of any way of entering as was done. */
    void leave() {
      participant.leave();
      turnstile.leave(turn);
    }
  }
}
