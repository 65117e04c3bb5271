package dev.opaline.tl2;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.Engine;
import dev.opaline.engine.Memory;
import dev.opaline.engine.Turnstile;
import dev.opaline.fences.Participants;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;

/** What TL2's threads share besides the cells. The algorithm is in {@link Tl2Attempt}. */
final class Tl2Engine implements Engine {
  private final VersionClock clock = new VersionClock.Padded();
  private final Participants participants = new Participants();

  /** Numbers commits for an observer, which needs an order that shared versions do not give. */
  private final AtomicLong commitOrder = new AtomicLong();

  /** Held by the one attempt that cannot fail. */
  private final Turnstile certainty = new Turnstile();

  @Override
  public String name() {
    return "tl2";
  }

  @Override
  public Attempt newAttempt(Memory memory) {
    return new Tl2Attempt(memory, clock, certainty, participants.join(), commitOrder);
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
