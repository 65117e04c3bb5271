package dev.opaline.lock;

import dev.opaline.engine.Context;
import dev.opaline.engine.Declaration;
import dev.opaline.engine.InPlaceAttempt;
import dev.opaline.engine.Mode;
import dev.opaline.wait.Turnstile;
import org.jspecify.annotations.Nullable;

/** An attempt that holds the global lock throughout. */
public class LockAttempt extends InPlaceAttempt {
  private final Turnstile lock;
  private long turn = Turnstile.NONE;

  public LockAttempt(Context context, LockEngine engine) {
    super(context);
    this.lock = engine.lock;
  }

  @Override
  public boolean tryStart(boolean readOnly) {
    turn = lock.tryEnter();
    return turn != Turnstile.NONE;
  }

  @Override
  public final boolean start(Mode mode, boolean maySleep, @Nullable Declaration declaration) {
    turn = lock.tryEnter();
    if (turn == Turnstile.NONE) {
      awaitLock();
    }
    if (!mayRun(mode)) {
      leave();
      return false;
    }
    logsReads = maySleep;
    if (reporter != null) {
      reporter.begin();
    }
    return true;
  }

  protected void awaitLock() {
    turn = lock.await(context.deadline());
  }

  /** For an engine that has another way too: whether this one is in use. The lock is held. */
  protected boolean mayRun(Mode mode) {
    return true;
  }

  @Override
  protected final void leave() {
    lock.leave(turn);
  }
}
