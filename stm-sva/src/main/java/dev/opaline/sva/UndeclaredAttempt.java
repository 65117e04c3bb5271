package dev.opaline.sva;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.Context;
import dev.opaline.engine.Declaration;
import dev.opaline.engine.InPlaceAttempt;
import dev.opaline.engine.Mode;
import dev.opaline.wait.Turnstile;
import org.jspecify.annotations.Nullable;

/**
 * An attempt that may use any cell. It takes no tickets: the {@link Gate} lets it run alone, and
 * orders its accesses as a lock would.
 */
final class UndeclaredAttempt extends InPlaceAttempt {
  private final Gate gate;
  private final Lobby lobby;
  private long turn = Turnstile.NONE;
  private @Nullable SvaAttempt declared;

  UndeclaredAttempt(Context context, Gate gate, Lobby lobby) {
    super(context);
    this.gate = gate;
    this.lobby = lobby;
  }

  @Override
  public boolean tryStart(boolean readOnly) {
    turn = gate.turnstile.tryEnter();
    if (turn != Turnstile.NONE && gate.isDrained()) {
      return true;
    }
    leave();
    return false;
  }

  @Override
  public boolean start(Mode mode, boolean maySleep, @Nullable Declaration declaration) {
    if (declaration != null) {
      return false;
    }
    turn = gate.turnstile.enter(context.deadline());
    if (!gate.isDrained()) {
      gate.drain(context.deadline());
    }
    logsReads = maySleep;
    if (reporter != null) {
      reporter.begin();
    }
    return true;
  }

  @Override
  public Attempt successor() {
    if (declared == null) {
      declared = new SvaAttempt(context, gate.new Pass(), lobby.new Pass(), this);
    }
    return declared;
  }

  @Override
  protected void leave() {
    gate.turnstile.leave(turn);
  }
}
