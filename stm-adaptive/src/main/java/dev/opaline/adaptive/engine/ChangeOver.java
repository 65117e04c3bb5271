package dev.opaline.adaptive.engine;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.opaline.engine.Context;
import dev.opaline.engine.Lane;
import dev.opaline.engine.Mode;
import dev.opaline.tl2.engine.Tl2Engine;
import dev.opaline.wait.Polling;
import dev.opaline.wait.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.BooleanSupplier;

/**
 * Keeps attempts in place and optimistic ones from ever overlapping. Anyone may ask for a change.
 * The next attempt to hold the lock carries it out.
 *
 * <pre>
 *   OPTIMISTIC --request--> CLOSING --holder, after a grace period--> IN_PLACE
 *       ^  ^-------------------' holder, giving up                        |
 *       '-------holder------- OPENING <-------------request---------------'
 * </pre>
 *
 * <p>An attempt runs in place only if it has seen IN_PLACE while it holds the lock, and only a
 * holder sets OPTIMISTIC. So none is running then, and that volatile store follows all that they
 * wrote.
 *
 * <p>The same goes for the runtime's own attempts in the {@link Lane}. Only an attempt that runs in
 * place opens it, and the holder shuts it before it sets OPTIMISTIC.
 *
 * <p>An attempt runs optimistically only if it has seen OPTIMISTIC after announcing itself to
 * fences. The holder begins its grace period after seeing CLOSING. All four steps are volatile, so
 * either the attempt sees CLOSING and stays out, or the grace period waits for it and acquires what
 * it did.
 *
 * <p>Writes in place advance no version. No optimistic attempt spans them, so none can tell. Both
 * ways mark watched cells with the same bit, and number their commits from the same counter.
 */
final class ChangeOver {
  /** All wait while the last optimistic attempts end. If one is this slow, nothing changes. */
  private static final long LONGEST_CLOSING_NANOS = MILLISECONDS.toNanos(10);

  private static final int OPTIMISTIC = 0;
  private static final int CLOSING = 1;
  private static final int IN_PLACE = 2;
  private static final int OPENING = 3;

  private static final VarHandle PHASE =
      VarHandles.find(MethodHandles.lookup(), "phase", int.class);

  private final Lane lane;
  private final Tl2Engine tl2;
  private volatile int phase = OPTIMISTIC;

  ChangeOver(Lane lane, Tl2Engine tl2) {
    this.lane = lane;
    this.tl2 = tl2;
  }

  boolean isOptimistic() {
    return phase == OPTIMISTIC;
  }

  boolean isInPlace() {
    return phase == IN_PLACE;
  }

  /** Asks for the other way, unless a change is under way or a snapshot would have to end first. */
  void request() {
    if (phase != OPTIMISTIC) {
      requestOpening();
    } else if (!tl2.hasOpenSnapshot()) {
      PHASE.compareAndSet(this, OPTIMISTIC, CLOSING);
    }
  }

  void requestOpening() {
    if (PHASE.compareAndSet(this, IN_PLACE, OPENING)) {
      lane.shut();
    }
  }

  /** Carries out any change, for the holder of the lock. Tells whether it may run in place. */
  boolean complete(Mode mode, Context context) {
    // In place, a snapshot would make every writer wait.
    boolean mayRun = mode != Mode.SNAPSHOT;
    int seen = phase;
    if (seen == CLOSING) {
      if (mayRun && awaitOptimisticAttempts(context)) {
        phase = IN_PLACE;
        context.counters().countChange("in place");
        return true;
      }
      phase = OPTIMISTIC;
    } else if (seen == OPENING || (seen == IN_PLACE && !mayRun)) {
      lane.shut();
      phase = OPTIMISTIC;
      context.counters().countChange("optimistic");
    }
    return mayRun && seen == IN_PLACE;
  }

  /** Returns false if that takes too long, for the others or for the caller's own timeout. */
  private boolean awaitOptimisticAttempts(Context context) {
    BooleanSupplier over = tl2.beginGracePeriod();
    long limit = Math.min(LONGEST_CLOSING_NANOS, context.deadline().remainingNanos());
    Polling.awaitAtMost(limit, () -> over.getAsBoolean() || tl2.hasOpenSnapshot());
    return over.getAsBoolean();
  }
}
