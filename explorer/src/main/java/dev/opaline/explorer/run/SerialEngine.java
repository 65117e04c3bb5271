package dev.opaline.explorer.run;

import dev.opaline.cell.Cell;
import dev.opaline.engine.Attempt;
import dev.opaline.engine.Context;
import dev.opaline.engine.Engine;
import dev.opaline.observer.Observer;
import dev.opaline.observer.ThreadObserver;
import dev.opaline.observer.ValueType;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The engine of one run. As the memory's observer too, it hears of what passes engines by: new
 * refs, names and plain accesses.
 */
final class SerialEngine implements Engine, Observer, ThreadObserver {
  private final Execution execution;
  private @Nullable Cell scapegoat;

  SerialEngine(Execution execution) {
    this.execution = execution;
  }

  /** What statistics blame for a rollback that was made on purpose. */
  Cell scapegoat() {
    if (scapegoat == null) {
      scapegoat = (Cell) execution.stm().longRef("(the explorer)", 0);
    }
    return scapegoat;
  }

  @Override
  public String name() {
    return "explorer";
  }

  @Override
  public boolean isExplored() {
    return true;
  }

  @Override
  public Attempt newAttempt(Context context) {
    return new SerialAttempt(context, this, execution.caller());
  }

  /** A fence is a step. No transaction is active between steps, so it has nothing to wait for. */
  @Override
  public BooleanSupplier beginGracePeriod() {
    Actor actor = execution.caller();
    execution.pause(actor);
    execution.steps.use(execution.fences, Footprint.ADD);
    execution.log(actor, Event.Kind.FENCE);
    return () -> true;
  }

  @Override
  public Object refCreated(
      @Nullable String name, ValueType type, long bits, @Nullable Object object) {
    execution.caller();
    return execution.newVariable(name, type, bits, object);
  }

  @Override
  public void plainRead(Object ref, long bits, @Nullable Object object) {
    logPlain(new Access(Access.Op.PLAIN_READ, (Variable) ref, bits, object));
  }

  @Override
  public void plainWrite(Object ref, long bits, @Nullable Object object) {
    logPlain(new Access(Access.Op.PLAIN_WRITE, (Variable) ref, bits, object));
  }

  /**
   * A plain access is no step, and in no footprint. Either transactions and fences order it with
   * each access that it conflicts with, or it is in a race, which this run will be failed for.
   */
  private void logPlain(Access access) {
    Actor actor = execution.caller();
    Event event = actor.attempt == null ? execution.log(actor, Event.Kind.PLAIN) : actor.attempt;
    event.accesses.add(access);
  }

  @Override
  public ThreadObserver forCurrentThread() {
    return this;
  }

  @Override
  public ThreadObserver forAsyncFence() {
    return this;
  }

  // The attempts know the rest at first hand.

  @Override
  public void attach(String engine, boolean releasesEarly) {}

  @Override
  public void begin(long snapshot) {}

  @Override
  public void extend(long snapshot) {}

  @Override
  public void read(Object ref, long bits, @Nullable Object object) {}

  @Override
  public void write(Object ref, long bits, @Nullable Object object) {}

  @Override
  public void undo(long writes) {}

  @Override
  public void release(Object ref) {}

  @Override
  public void dependOn(long version) {}

  @Override
  public void tryCommit() {}

  @Override
  public void commit(long version) {}

  @Override
  public void abort() {}

  @Override
  public void fenceBegin() {}

  @Override
  public void fenceEnd(boolean completed) {}
}
