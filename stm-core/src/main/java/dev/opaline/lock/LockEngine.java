package dev.opaline.lock;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.Context;
import dev.opaline.engine.Engine;
import dev.opaline.engine.Lane;
import java.util.function.BooleanSupplier;

/** One lock. The only active transaction is that of the thread that holds it. */
public final class LockEngine implements Engine {
  private final Lane lock = new Lane();

  @Override
  public String name() {
    return "lock";
  }

  @Override
  public Attempt newAttempt(Context context) {
    return new LockAttempt(context, this);
  }

  @Override
  public BooleanSupplier beginGracePeriod() {
    return lock.endOfTurn();
  }

  @Override
  public Lane lane() {
    return lock;
  }
}
