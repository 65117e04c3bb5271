package dev.opaline.sva;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.Context;
import dev.opaline.engine.Engine;
import java.util.function.BooleanSupplier;

/** What SVA's threads share besides the cells. The algorithm is in {@link SvaAttempt}. */
final class SvaEngine implements Engine {
  private final Gate gate = new Gate();
  private final Lobby lobby = new Lobby();

  @Override
  public String name() {
    return "sva";
  }

  @Override
  public boolean releasesEarly() {
    return true;
  }

  @Override
  public Attempt newAttempt(Context context) {
    return new UndeclaredAttempt(context, gate, lobby);
  }

  @Override
  public boolean prefersDeclarations() {
    return gate.isOpen();
  }

  @Override
  public BooleanSupplier beginGracePeriod() {
    return gate.beginGracePeriod();
  }
}
