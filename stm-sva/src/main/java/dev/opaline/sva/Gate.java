package dev.opaline.sva;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.Turnstile;
import dev.opaline.fences.Participant;
import dev.opaline.fences.Participants;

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

  void enterWithOthers(Attempt attempt, Participant participant) {
    if (open) {
      // Entering comes before the second look, as closing comes before the grace period. So either
      // that look finds the gate closed, or the grace period waits for this attempt.
      participant.enter();
      if (open) {
        return;
      }
      participant.leave();
    }
    turnstile.enter(attempt);
    drained = false;
    open = true;
    participant.enter();
    turnstile.leave();
  }

  void enterAlone(Attempt attempt, Participant participant) {
    turnstile.enter(attempt);
    if (!drained) {
      open = false;
      attempt.patience().await("to run alone", participants.beginGracePeriod()::await);
      drained = true;
    }
    participant.enter();
  }

  /** Undoes as much of either way of entering as was done. */
  void leave(Participant participant) {
    participant.leave();
    turnstile.leave();
  }
}
