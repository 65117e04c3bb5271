package dev.opaline.runtime;

import static java.util.Objects.requireNonNull;

import dev.opaline.FencePolicy;
import dev.opaline.cell.Cell;
import dev.opaline.engine.Engine;
import dev.opaline.monitor.Counters;
import dev.opaline.monitor.Reporter;
import dev.opaline.observer.Observer;
import dev.opaline.observer.ThreadObserver;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What the threads of one memory share, and the way to each one's {@link Runner}.
 *
 * <p>Only a running transaction's stack holds a runner strongly. Between transactions the collector
 * may take it, logs and all, and the thread then makes another. So a pooled thread keeps nothing
 * alive, not even the loader of this class, and nothing keeps a dead thread alive.
 *
 * <p>A busy thread, whose runner is nearly always on its stack, takes a new one after each
 * collection all the same. New objects lie in the thread's own allocation buffer, away from other
 * threads' cache lines, and storing a ref in them spares G1's write barrier its fence.
 */
public final class Runners {
  private static final int SHORTCUTS = 256;

  public final Engine engine;
  public final Counters counters = new Counters();

  final @Nullable Observer observer;
  final boolean fencesAlways;

  /** Gives sleepers their places in line. */
  final AtomicLong tickets = new AtomicLong();

  private final AtomicLong commitOrder = new AtomicLong();

  @SuppressWarnings("ThreadLocalUsage") // Each memory has its own runners.
  private final ThreadLocal<@Nullable WeakReference<Runner>> local = new ThreadLocal<>();

  /**
   * Keeps a runner whose attempt could not be ended, for the thread's next call to end it. An
   * array, because storing in one needs no room on the stack, and an empty one keeps no loader
   * alive.
   */
  @SuppressWarnings("ThreadLocalUsage") // As above.
  private final ThreadLocal<@Nullable Object[]> anchor =
      ThreadLocal.withInitial(() -> new Object[1]);

  /**
   * Guesses by thread id, at half the cost of the thread-local. Races do no harm: a thread takes
   * only a runner that names it, and only it can have put that one here.
   */
  @SuppressWarnings("unchecked")
  private final @Nullable WeakReference<Runner>[] shortcuts =
      (WeakReference<Runner>[]) new WeakReference<?>[SHORTCUTS];

  public Runners(Engine engine, @Nullable Observer observer, FencePolicy fencePolicy) {
    this.engine = engine;
    this.observer = observer;
    this.fencesAlways = fencePolicy == FencePolicy.AFTER_EVERY_TRANSACTION;
  }

  /** The calling thread's runner on the memory that a cell belongs to. */
  public static Runner of(Cell cell) {
    return ((Runners) cell.owner()).current();
  }

  public Runner current() {
    Thread thread = Thread.currentThread();
    WeakReference<Runner> guess = shortcuts[shortcutOf(thread)];
    Runner runner = guess == null ? null : guess.get();
    return runner != null && runner.thread == thread ? runner : SlowPath.findRunner(this);
  }

  /** Tells the observer, if there is one, of an access that has bypassed the engine. */
  public static void reportPlain(Cell cell, boolean write, long bits, @Nullable Object object) {
    Object token = cell.token();
    if (token == null) {
      return;
    }
    ThreadObserver observer = requireNonNull(of(cell).reporter).observer;
    if (write) {
      observer.plainWrite(token, bits, object);
    } else {
      observer.plainRead(token, bits, object);
    }
  }

  @Nullable
  Reporter newReporter() {
    return observer == null ? null : new Reporter(observer.forCurrentThread(), commitOrder);
  }

  /** Has the thread's next transaction consider taking a new runner. */
  void forgetShortcut() {
    shortcuts[shortcutOf(Thread.currentThread())] = null;
  }

  Runner find() {
    WeakReference<Runner> reference = local.get();
    Runner runner = reference == null ? null : reference.get();
    if (runner != null && runner.isInBlock()) {
      return runner;
    }
    if (reference == null || runner == null || runner.isIdleAfterCollection()) {
      if (reference != null) {
        reference.clear();
      }
      runner = new Runner(this, anchor.get());
      reference = new WeakReference<>(runner);
      local.set(reference);
    }
    // Two threads that took one slot from each other would keep its cache line from all the rest.
    WeakReference<Runner> present = shortcuts[shortcutOf(runner.thread)];
    if (present == null || present.refersTo(null)) {
      shortcuts[shortcutOf(runner.thread)] = reference;
    }
    return runner;
  }

  private static int shortcutOf(Thread thread) {
    return (int) thread.getId() & (SHORTCUTS - 1);
  }
}
