package dev.opaline.engine;

import dev.opaline.wait.Turnstile;

/**
 * A lock whose holder has all cells to itself, and which the runtime may take for a plain block
 * without asking the engine. The engine allows that for some turns at a time.
 */
public final class Lane extends Turnstile {
  /**
   * The runtime may take the turns below this. Only a holder raises it. It is read after the
   * counter, so a thread that then takes the turn has seen what the last holder set.
   */
  private volatile long limit;

  /** Lets the runtime take so many turns after the caller's. */
  public void open(int turns) {
    limit = counter() + 2L * turns;
  }

  /** Sends all to the engine. For certain, if the caller holds the lock. */
  public void shut() {
    limit = 0;
  }

  public boolean isOpenAt(long counter) {
    return counter < limit;
  }
}
