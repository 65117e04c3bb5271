package dev.opaline.adaptive.engine;

import dev.opaline.StmBuilder;
import dev.opaline.engine.Attempt;
import dev.opaline.engine.Context;
import dev.opaline.engine.Engine;
import dev.opaline.engine.Lane;
import dev.opaline.engine.Mode;
import dev.opaline.lock.LockAttempt;
import dev.opaline.lock.LockEngine;
import dev.opaline.memory.MemoryBuilder;
import dev.opaline.tl2.engine.Tl2Attempt;
import dev.opaline.tl2.engine.Tl2Engine;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The lock engine and TL2 over the same cells, of which a {@link ChangeOver} admits one. */
public final class AdaptiveEngine implements Engine {
  private final LockEngine lock = new LockEngine();
  private final Tl2Engine tl2 = new Tl2Engine();
  private final ChangeOver changeOver;
  private final @Nullable Governor governor;

  /** Makes an engine that changes over when that pays. */
  public AdaptiveEngine() {
    changeOver = new ChangeOver(lock.lane(), tl2);
    governor = new Governor(changeOver);
  }

  /** Makes an engine that measures nothing, and hands over the means to ask for a change. */
  private AdaptiveEngine(Consumer<Runnable> changer) {
    changeOver = new ChangeOver(lock.lane(), tl2);
    governor = null;
    changer.accept(changeOver::request);
  }

  /**
   * For tests of the engine itself: builds memories that change over only when they are told to.
   *
   * @param changer gets, for each memory, an action that any thread may run at any time
   */
  public static StmBuilder forced(Consumer<Runnable> changer) {
    return new MemoryBuilder(() -> new AdaptiveEngine(changer));
  }

  @Override
  public String name() {
    return "adaptive";
  }

  @Override
  public Attempt newAttempt(Context context) {
    return changeOver.isInPlace() ? new InPlace(context, null) : new Optimistic(context, null);
  }

  @Override
  public BooleanSupplier beginGracePeriod() {
    BooleanSupplier inPlace = lock.beginGracePeriod();
    BooleanSupplier optimistic = tl2.beginGracePeriod();
    return () -> inPlace.getAsBoolean() && optimistic.getAsBoolean();
  }

  @Override
  public Lane lane() {
    return lock.lane();
  }

  /** Returns the number of attempts until the governor wants to hear again. */
  private int consult(Context context) {
    return governor == null ? Governor.LARGEST_BATCH : governor.review(context.counters());
  }

  private final class InPlace extends LockAttempt {
    private @Nullable Attempt other;

    InPlace(Context context, @Nullable Attempt other) {
      super(context, lock);
      this.other = other;
    }

    @Override
    protected void beforeWaiting(Mode mode) {
      if (mode == Mode.SNAPSHOT) {
        changeOver.requestOpening();
      }
      consult(context);
    }

    @Override
    protected boolean mayRun(@Nullable Mode mode) {
      return mode == null ? changeOver.isInPlace() : changeOver.complete(mode, context);
    }

    @Override
    protected int turnsUntilNextVisit() {
      int turns = consult(context);
      return changeOver.isInPlace() ? turns : 0;
    }

    @Override
    public Attempt successor() {
      if (other == null) {
        other = new Optimistic(context, this);
      }
      return other;
    }
  }

  private final class Optimistic extends Tl2Attempt {
    private @Nullable Attempt other;

    Optimistic(Context context, @Nullable Attempt other) {
      super(context, tl2);
      this.other = other;
    }

    @Override
    protected boolean mayRun() {
      return changeOver.isOptimistic();
    }

    @Override
    public Attempt successor() {
      if (other == null) {
        other = new InPlace(context, this);
      }
      return other;
    }

    @Override
    public int review() {
      return consult(context);
    }
  }
}
