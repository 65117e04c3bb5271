package dev.opaline.sva;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.Engine;
import dev.opaline.engine.Memory;
import dev.opaline.fences.Participants;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/** What SVA's threads share besides the cells. The algorithm is in {@link SvaAttempt}. */
final class SvaEngine implements Engine {
  private final Participants participants = new Participants();
  private final Gate gate = new Gate(participants);

  /** Numbers attempts in an order that agrees with every line. Used only for an observer. */
  private final AtomicLong lastVersion = new AtomicLong();

  @Override
  public String name() {
    return "sva";
  }

  @Override
  public boolean releasesEarly() {
    return true;
  }

  @Override
  public Attempt newAttempt(Memory memory) {
    return new SvaAttempt(memory, gate, participants.join(), lastVersion);
  }

  @Override
  public boolean prefersDeclarations() {
    return gate.isOpen();
  }

  @Override
  public boolean fence(long timeoutNanos) throws InterruptedException {
    return participants.beginGracePeriod().await(timeoutNanos);
  }

  @Override
  public CompletableFuture<Void> fenceAsync() {
    return participants.beginGracePeriod().toFuture();
  }
}
