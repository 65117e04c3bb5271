package dev.opaline.lock;

import dev.opaline.engine.Context;
import dev.opaline.engine.Declaration;
import dev.opaline.engine.InPlaceAttempt;
import dev.opaline.engine.Lane;
import dev.opaline.engine.Mode;
import dev.opaline.log.UndoLog;
import dev.opaline.wait.Turnstile;
import org.jspecify.annotations.Nullable;

/** An attempt that holds the global lock throughout. */
public class LockAttempt extends InPlaceAttempt {
  private static final int TURNS_BETWEEN_VISITS = 1 << 12;

  private final Lane lock;
  private long turn = Turnstile.NONE;

  public LockAttempt(Context context, LockEngine engine) {
    super(context);
    this.lock = engine.lane();
  }

  @Override
  public final boolean tryStart(boolean readOnly) {
    turn = lock.tryEnter();
    return turn != Turnstile.NONE && admit(null);
  }

  @Override
  public final boolean start(Mode mode, boolean maySleep, @Nullable Declaration declaration) {
    turn = lock.tryEnter();
    if (turn == Turnstile.NONE) {
      beforeWaiting(mode);
      turn = lock.await(context.deadline());
    }
    if (!admit(mode)) {
      return false;
    }
    logsReads = maySleep;
    if (reporter != null) {
      reporter.begin();
    }
    return true;
  }

  private boolean admit(@Nullable Mode mode) {
    if (!mayRun(mode)) {
      leave();
      return false;
    }
    if (!lock.isOpenAt(turn)) {
      lock.open(turnsUntilNextVisit());
    }
    return true;
  }

  @Override
  public final void takeOver(long current, UndoLog log) {
    super.takeOver(current, log);
    turn = current;
  }

  @Override
  protected final void leave() {
    lock.leave(turn);
  }

  // For an engine that has another way too.

  protected void beforeWaiting(Mode mode) {}

  /**
   * Whether this way is in use. The lock is held.
   *
   * @param mode null if the attempt cannot wait
   */
  protected boolean mayRun(@Nullable Mode mode) {
    return true;
  }

  /** For how many turns the runtime may do without this object. The lock is held. */
  protected int turnsUntilNextVisit() {
    return TURNS_BETWEEN_VISITS;
  }
}
