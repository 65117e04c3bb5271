package dev.opaline.runtime;

import static java.util.Objects.requireNonNull;

import dev.opaline.Block;
import dev.opaline.Computation;
import dev.opaline.FencePolicy;
import dev.opaline.cell.Cell;
import dev.opaline.engine.Engine;
import dev.opaline.engine.Lane;
import dev.opaline.monitor.Counters;
import dev.opaline.observer.Observer;
import dev.opaline.observer.ThreadObserver;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What the threads of one memory share, and the loop that runs a block until it commits.
 *
 * <p>{@link #run} and {@link #compute} are that one loop, for the two shapes of block, and for
 * nested blocks too. Its shape lets the compiler inline it and the block into the caller, and then
 * allocate neither the lambda nor a box for its result, which would double a short transaction's
 * time. So it is small, passes the block to no other method, has one way out for the result, and
 * begins outside the {@code try}.
 *
 * <p>What a block throws may be a stack overflow, so the handler first notes it with plain stores.
 * If the call that cleans up overflows too, the thread's next call does the {@link Runner#repair}.
 */
public abstract class Domain {
  protected final Engine engine;
  protected final Counters counters = new Counters();

  final @Nullable Observer observer;
  final boolean fencesAlways;
  final Runners runners = new Runners(this);

  /** Null unless the engine has a lane, and there is nothing to report or to fence. */
  final @Nullable FastPath fastPath;

  /** Gives sleepers their places in line. */
  final AtomicLong tickets = new AtomicLong();

  /** Numbers commits for the observer. */
  final AtomicLong commitOrder = new AtomicLong();

  @SuppressWarnings("this-escape") // The parts only keep the reference.
  protected Domain(Engine engine, @Nullable Observer observer, FencePolicy fencePolicy) {
    this.engine = engine;
    this.observer = observer;
    this.fencesAlways = fencePolicy == FencePolicy.AFTER_EVERY_TRANSACTION;
    Lane lane = engine.lane();
    this.fastPath = lane == null || isSupervised() ? null : new FastPath(this, lane);
  }

  public static Domain of(Cell cell) {
    return (Domain) cell.owner();
  }

  /** The calling thread's runner. */
  public final Runner runner() {
    Runner runner = runners.current();
    if (fastPath != null && runner.depth == 0) {
      fastPath.handOverTo(runner);
    }
    return runner;
  }

  public final <X extends Exception> void run(Block<X> block, Kind kind, Options options) throws X {
    Class<?> site = block.getClass();
    Thread thread = Thread.currentThread();
    for (Handle tx = begin(thread, kind, options); ; ) {
      int depth = tx.depth;
      Transaction committed;
      try {
        block.run(tx);
        committed = SlowPath.tryCommit(tx) ? null : SlowPath.commit(tx, site);
      } catch (Throwable thrown) {
        if (tx.thread == thread) {
          tx.access = Handle.CHECKED;
          tx.failedDepth = depth;
          tx.anchor[0] = tx;
        }
        tx = SlowPath.restart(this, thrown, site);
        continue;
      }
      if (committed != null) {
        SlowPath.afterCommit(committed);
      }
      return;
    }
  }

  public final <T extends @Nullable Object, X extends Exception> T compute(
      Computation<T, X> block, Kind kind, Options options) throws X {
    Class<?> site = block.getClass();
    Thread thread = Thread.currentThread();
    for (Handle tx = begin(thread, kind, options); ; ) {
      int depth = tx.depth;
      Transaction committed;
      T result;
      try {
        result = block.compute(tx);
        committed = SlowPath.tryCommit(tx) ? null : SlowPath.commit(tx, site);
      } catch (Throwable thrown) {
        if (tx.thread == thread) {
          tx.access = Handle.CHECKED;
          tx.failedDepth = depth;
          tx.anchor[0] = tx;
        }
        tx = SlowPath.restart(this, thrown, site);
        continue;
      }
      if (committed != null) {
        SlowPath.afterCommit(committed);
      }
      return result;
    }
  }

  @SuppressWarnings("ReferenceEquality") // Other options take the long way.
  private Handle begin(Thread thread, Kind kind, Options options) {
    Handle tx = null;
    if (options == Options.DEFAULT && kind != Kind.SNAPSHOT) {
      tx = fastPath == null ? null : fastPath.tryBegin(thread, kind == Kind.READ);
      tx = tx == null ? SlowPath.tryBegin(this, kind == Kind.READ) : tx;
    }
    return tx == null ? SlowPath.begin(this, kind, options) : tx;
  }

  /** Begins a buffered attempt with no options, if nothing else is due first. */
  final @Nullable Handle tryBeginBuffered(boolean readOnly) {
    Runner runner = runners.guess();
    return runner != null && runner.isReadyToBuffer()
        ? runner.tryBegin(readOnly, Options.DEFAULT)
        : null;
  }

  final Handle beginSlowly(Kind kind, Options options) {
    boolean plain = options.isPlain() && kind != Kind.SNAPSHOT && !isSupervised();
    Handle tx = plain && fastPath != null ? fastPath.tryBegin(kind == Kind.READ, options) : null;
    if (tx != null) {
      return tx;
    }
    Runner runner = runner();
    if (plain && runner.isIdle()) {
      runner.reviewIfDue();
      tx = runner.tryBegin(kind == Kind.READ, options);
    }
    return tx == null ? runner.begin(kind, options, null) : tx;
  }

  final boolean isSupervised() {
    return observer != null || fencesAlways;
  }

  /** Tells the observer, if there is one, of an access that has bypassed the engine. */
  public static void reportPlain(Cell cell, boolean write, long bits, @Nullable Object object) {
    Object token = cell.token();
    if (token == null) {
      return;
    }
    ThreadObserver observer = requireNonNull(of(cell).runner().reporter).observer;
    if (write) {
      observer.plainWrite(token, bits, object);
    } else {
      observer.plainRead(token, bits, object);
    }
  }

  public final boolean isExplored() {
    return engine.isExplored();
  }
}
