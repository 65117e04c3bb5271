package dev.opaline.memory;

import static java.util.Objects.requireNonNull;

import dev.opaline.Access;
import dev.opaline.Atomic;
import dev.opaline.Block;
import dev.opaline.Computation;
import dev.opaline.DoubleRef;
import dev.opaline.FencePolicy;
import dev.opaline.IntRef;
import dev.opaline.LongArray;
import dev.opaline.LongRef;
import dev.opaline.Ref;
import dev.opaline.RefArray;
import dev.opaline.Statistics;
import dev.opaline.Stm;
import dev.opaline.cell.Details;
import dev.opaline.cell.Origin;
import dev.opaline.engine.Engine;
import dev.opaline.observer.Observer;
import dev.opaline.ref.DoubleCell;
import dev.opaline.ref.IntCell;
import dev.opaline.ref.LongCell;
import dev.opaline.ref.LongCells;
import dev.opaline.ref.RefCell;
import dev.opaline.ref.RefCells;
import dev.opaline.runtime.Domain;
import dev.opaline.runtime.Fences;
import dev.opaline.runtime.Kind;
import dev.opaline.runtime.Options;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The {@link Stm} of every engine. */
public final class Memory extends Domain implements Stm {
  public final Origin origin;
  private final Atomic plain;

  Memory(Engine engine, @Nullable Observer observer, FencePolicy fencePolicy) {
    super(engine, observer, fencePolicy);
    origin = new Origin(this, observer);
    plain = new AtomicWithOptions(this, Options.DEFAULT);
  }

  @Override
  public <X extends Exception> void atomic(Block<X> block) throws X {
    run(block, Kind.ATOMIC, Options.DEFAULT);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T compute(Computation<T, X> block)
      throws X {
    return compute(block, Kind.COMPUTE, Options.DEFAULT);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T read(Computation<T, X> block)
      throws X {
    return compute(block, Kind.READ, Options.DEFAULT);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T snapshot(Computation<T, X> block)
      throws X {
    return plain.snapshot(block);
  }

  @Override
  public Atomic named(String name) {
    return plain.named(name);
  }

  @Override
  public Atomic uninterruptibly() {
    return plain.uninterruptibly();
  }

  @Override
  public Atomic withTimeout(Duration timeout) {
    return plain.withTimeout(timeout);
  }

  @Override
  public Atomic irrevocable() {
    return plain.irrevocable();
  }

  @Override
  public Atomic accessing(Access access) {
    return plain.accessing(access);
  }

  @Override
  public Statistics statistics() {
    return counters.totals();
  }

  @Override
  public void fence() {
    Fences.await(runner());
  }

  @Override
  public CompletableFuture<Void> fenceAsync() {
    return Fences.begin(runner());
  }

  @Override
  public <X extends Exception> void privatize(Block<X> block) throws X {
    run(block, Kind.ATOMIC, Options.FENCED);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T privatizeAndGet(
      Computation<T, X> block) throws X {
    return compute(block, Kind.COMPUTE, Options.FENCED);
  }

  @Override
  public <T extends @Nullable Object> Ref<T> ref(T initial) {
    return new RefCell<>(origin, null, Details.ALONE, initial);
  }

  @Override
  public <T extends @Nullable Object> Ref<T> ref(String name, T initial) {
    return new RefCell<>(origin, requireNonNull(name, "name"), Details.ALONE, initial);
  }

  @Override
  public LongRef longRef(long initial) {
    return new LongCell(origin, null, Details.ALONE, initial);
  }

  @Override
  public LongRef longRef(String name, long initial) {
    return new LongCell(origin, requireNonNull(name, "name"), Details.ALONE, initial);
  }

  @Override
  public IntRef intRef(int initial) {
    return new IntCell(origin, null, initial);
  }

  @Override
  public IntRef intRef(String name, int initial) {
    return new IntCell(origin, requireNonNull(name, "name"), initial);
  }

  @Override
  public DoubleRef doubleRef(double initial) {
    return new DoubleCell(origin, null, initial);
  }

  @Override
  public DoubleRef doubleRef(String name, double initial) {
    return new DoubleCell(origin, requireNonNull(name, "name"), initial);
  }

  @Override
  public <T extends @Nullable Object> RefArray<T> refArray(int length, T initial) {
    return new RefCells<>(origin, null, length, initial);
  }

  @Override
  public <T extends @Nullable Object> RefArray<T> refArray(String name, int length, T initial) {
    return new RefCells<>(origin, requireNonNull(name, "name"), length, initial);
  }

  @Override
  public LongArray longArray(int length) {
    return new LongCells(origin, null, length);
  }

  @Override
  public LongArray longArray(String name, int length) {
    return new LongCells(origin, requireNonNull(name, "name"), length);
  }

  @Override
  public String toString() {
    return "Stm[" + engine.name() + "]";
  }
}
