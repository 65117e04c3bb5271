package dev.opaline.sva;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.Context;
import dev.opaline.engine.Engine;
import dev.opaline.fences.Participants;
import java.util.function.BooleanSupplier;

/** What SVA's threads share besides the cells. The algorithm is in {@link SvaAttempt}. */
final class SvaEngine implements Engine {
  private final Participants participants = new Participants();
  private final Gate gate = new Gate(participants);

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
    return new SvaAttempt(context, gate.new Pass(context));
  }

  @Override
  public boolean prefersDeclarations() {
    return gate.isOpen();
  }

  @Override
  public BooleanSupplier beginGracePeriod() {
    return participants.beginGracePeriod()::isOver;
  }
}
