package dev.opaline.tl2.engine;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.Context;
import dev.opaline.engine.Engine;
import dev.opaline.fences.Participants;
import dev.opaline.wait.Turnstile;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** What TL2's threads share besides the cells. The algorithm is in {@link Tl2Attempt}. */
public final class Tl2Engine implements Engine {
  final VersionClock clock = new VersionClock.Padded();
  final Participants participants = new Participants();
  final Snapshots snapshots = new Snapshots(clock);

  /** Gives each thread's attempts a signature for their locks. */
  final AtomicLong signatures = new AtomicLong();

  /** Held by the one attempt that cannot fail. */
  final Turnstile certainty = new Turnstile();

  @Override
  public String name() {
    return "tl2";
  }

  @Override
  public Attempt newAttempt(Context context) {
    return new Tl2Attempt(context, this);
  }

  @Override
  public BooleanSupplier beginGracePeriod() {
    return participants.beginGracePeriod()::isOver;
  }

  public boolean hasOpenSnapshot() {
    return snapshots.anyOpen();
  }
}
