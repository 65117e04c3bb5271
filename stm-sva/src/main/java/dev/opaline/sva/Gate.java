package dev.opaline.sva;

import dev.opaline.fences.Participant;
import dev.opaline.fences.Participants;
import dev.opaline.wait.Deadline;
import dev.opaline.wait.Polling;
import dev.opaline.wait.Turnstile;
import java.util.function.BooleanSupplier;

/**
 * Admits any number of attempts that have declared their cells, or one that has not.
 *
 * <p>While the gate is open, declared attempts pass without writing to it. An undeclared one closes
 * it and waits out a grace period, and it stays closed until a declared one comes. Both kinds queue
 * at one turnstile to change it, so neither starves the other.
 */
final class Gate {
  /** An undeclared attempt has a turn here from start to finish. */
  final Turnstile turnstile = new Turnstile();

  private final Participants declared = new Participants();

  /** Changed only inside the turnstile. */
  private volatile boolean open;

  /** Whether all who passed the open gate have left. Guarded by the turnstile. */
  private boolean drained = true;

  boolean isOpen() {
    return open;
  }

  /** For the holder of the turnstile: whether no other attempt is active. */
  boolean isDrained() {
    return drained;
  }

  /** For the holder of the turnstile: closes the gate, and waits until that holder is alone. */
  void drain(Deadline deadline) {
    open = false;
    Polling.await(declared.beginGracePeriod()::isOver, "to run alone", deadline);
    drained = true;
  }

  /** Returns a test of whether the attempts of either kind that are active now have ended. */
  BooleanSupplier beginGracePeriod() {
    BooleanSupplier together = declared.beginGracePeriod()::isOver;
    BooleanSupplier alone = turnstile.endOfTurn();
    return () -> together.getAsBoolean() && alone.getAsBoolean();
  }

  /** The way through the gate for one thread's declared attempts. */
  final class Pass {
    private final Participant participant = declared.join();
    private long turn = Turnstile.NONE;

    boolean tryEnter() {
      if (open) {
        // Entering comes before the second look, as closing comes before the grace period. So that
        // look finds the gate closed, or else the grace period waits for this attempt.
        participant.enter();
        if (open) {
          return true;
        }
        participant.leave();
      }
      return false;
    }

    void openAndEnter(Deadline deadline) {
      turn = turnstile.enter(deadline);
      drained = false;
      open = true;
      participant.enter();
      leaveTurnstile();
    }

    /** Undoes as much of either way of entering as was done. */
    void leave() {
      participant.leave();
      if (turn != Turnstile.NONE) {
        leaveTurnstile();
      }
    }

    private void leaveTurnstile() {
      turnstile.leave(turn);
      turn = Turnstile.NONE;
    }
  }
}
