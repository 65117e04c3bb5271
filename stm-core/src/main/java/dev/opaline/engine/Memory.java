package dev.opaline.engine;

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
import dev.opaline.observer.Observer;
import dev.opaline.observer.ThreadObserver;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The {@link Stm} of every engine. */
public final class Memory implements Stm {
  final Engine engine;
  final @Nullable Observer observer;
  final boolean fencesAfterEveryTransaction;
  final Counters counters = new Counters();
  final CellHashes hashes = new CellHashes();

  /** Shared by the cells that have no details of their own. */
  final Details noDetails = new Details(this, null, null);

  final Runners runners = new Runners(this);

  private final @Nullable WeakReference<Runner>[] shortcuts = runners.shortcuts;
  private final Atomic onDefaultTerms = new AtomicOnTerms(this, Terms.DEFAULT);

  Memory(Engine engine, @Nullable Observer observer, FencePolicy fencePolicy) {
    this.engine = engine;
    this.observer = observer;
    this.fencesAfterEveryTransaction = fencePolicy == FencePolicy.AFTER_EVERY_TRANSACTION;
  }

  Runner runner() {
    Runner guess = Runners.guess(shortcuts);
    return guess != null ? guess : Detour.findRunner(runners);
  }

  /** The observer of the calling thread. There must be an observer. */
  ThreadObserver threadObserver() {
    return requireNonNull(runner().attempt().reporter).observer;
  }

  @Override
  public <X extends Exception> void atomic(Block<X> block) throws X {
    runner().run(Caller.<X>ofBlock(), block, false);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T compute(Computation<T, X> block)
      throws X {
    return runner().run(Caller.<T, X>ofComputation(), block, false);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T read(Computation<T, X> block)
      throws X {
    return runner().read(block);
  }

  @Override
  public Atomic withTimeout(Duration timeout) {
    return onDefaultTerms.withTimeout(timeout);
  }

  @Override
  public Atomic irrevocable() {
    return onDefaultTerms.irrevocable();
  }

  @Override
  public Atomic accessing(Access access) {
    return onDefaultTerms.accessing(access);
  }

  @Override
  public Statistics statistics() {
    return counters.totals();
  }

  @Override
  public void fence() {
    runner().fence();
  }

  @Override
  public CompletableFuture<Void> fenceAsync() {
    return runner().fenceAsync();
  }

  @Override
  public <X extends Exception> void privatize(Block<X> block) throws X {
    runner().runAndFence(Caller.<X>ofBlock(), block, false, Terms.DEFAULT);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T privatizeAndGet(
      Computation<T, X> block) throws X {
    return runner().runAndFence(Caller.<T, X>ofComputation(), block, false, Terms.DEFAULT);
  }

  @Override
  public <T extends @Nullable Object> Ref<T> ref(T initial) {
    return new ObjectCell<>(this, null, initial);
  }

  @Override
  public <T extends @Nullable Object> Ref<T> ref(String name, T initial) {
    return new ObjectCell<>(this, Name.of(name), initial);
  }

  @Override
  public LongRef longRef(long initial) {
    return new LongCell(this, null, initial);
  }

  @Override
  public LongRef longRef(String name, long initial) {
    return new LongCell(this, Name.of(name), initial);
  }

  @Override
  public IntRef intRef(int initial) {
    return new IntCell(this, null, initial);
  }

  @Override
  public IntRef intRef(String name, int initial) {
    return new IntCell(this, Name.of(name), initial);
  }

  @Override
  public DoubleRef doubleRef(double initial) {
    return new DoubleCell(this, null, initial);
  }

  @Override
  public DoubleRef doubleRef(String name, double initial) {
    return new DoubleCell(this, Name.of(name), initial);
  }

  @Override
  public <T extends @Nullable Object> RefArray<T> refArray(int length, T initial) {
    return new ObjectCells<>(this, null, length, initial);
  }

  @Override
  public <T extends @Nullable Object> RefArray<T> refArray(String name, int length, T initial) {
    return new ObjectCells<>(this, Name.of(name), length, initial);
  }

  @Override
  public LongArray longArray(int length) {
    return new LongCells(this, null, length);
  }

  @Override
  public LongArray longArray(String name, int length) {
    return new LongCells(this, Name.of(name), length);
  }

  @Override
  public String toString() {
    return "Stm[" + engine.name() + "]";
  }
}
