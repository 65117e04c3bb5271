package dev.opaline.runtime;

import dev.opaline.AbortCause;
import dev.opaline.Block;
import dev.opaline.Computation;
import dev.opaline.cell.Cell;
import dev.opaline.engine.Attempt;
import dev.opaline.engine.BufferedAttempt;
import dev.opaline.engine.Context;
import dev.opaline.engine.InPlaceAttempt;
import dev.opaline.engine.Signal;
import dev.opaline.monitor.Counters;
import dev.opaline.monitor.Reporter;
import dev.opaline.monitor.Sites;
import dev.opaline.wait.Deadline;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Runs one thread's blocks on one memory.
 *
 * <p>{@link #run} and {@link #compute} are one loop, for the two shapes of block and for nested
 * blocks too. It is small and passes the block to no other method, so the compiler can inline both
 * into the caller, and then allocates neither the lambda nor a box for its result.
 *
 * <p>What is thrown may be a stack overflow, so the loop's handler first notes it with plain
 * stores. If the call that cleans up overflows too, the thread's next call does the
 * {@link #repair}.
 */
public final class Runner implements Context {
  private static final int HANDLES = 16;

  /** Once in two to this power attempts, the thread considers taking a new runner. */
  private static final int RENEWAL_BITS = 12;

  private static final int MOST_ATTEMPTS_BETWEEN_REVIEWS = 1 << RENEWAL_BITS;

  final Thread thread = Thread.currentThread();
  final Runners runners;
  final @Nullable Reporter reporter;
  final Nesting nesting = new Nesting(this);
  final Watchers watchers = new Watchers();

  Attempt attempt;

  /** The number of blocks that are running, one inside another. */
  int depth;

  /** Null between transactions, and for as long as one does only what is usual. */
  @Nullable
  Transaction transaction;

  /** The number of transactions that are between attempts, while their hooks run others. */
  int paused;

  /**
   * Attempts take their handles from a ring, so that a {@code Txn} leaked from one block is refused
   * in the blocks that follow, although nothing is allocated for each. A handle that has gone all
   * the way round belongs to the running block again, and acts on that block's transaction.
   */
  private @Nullable Handle[] handles = new Handle[HANDLES];

  private int attempts;
  private int nextReview = 1;

  /** Whether a block has thrown, and has not been cleaned up after. */
  private boolean unfinished;

  /** Of the outermost block, for as long as there is no {@link #transaction} to say. */
  private boolean readOnly;

  private Options options = Options.DEFAULT;

  /** The class of the last block that has asked to commit, or has thrown. */
  private Class<?> site = Block.class;

  /** Whether every transaction has something to report or to fence. */
  private final boolean supervised;

  /** The thread holds this strongly. Its element is this runner while that is unfinished. */
  private final @Nullable Object[] anchor;

  private final Counters.CommitCounter commits;
  private @Nullable OneOperation oneOperation;
  private @Nullable WeakReference<Object> canary;

  @SuppressWarnings("NullAway.Init") // The engine asks for nothing that is not yet set.
  Runner(Runners runners, @Nullable Object[] anchor) {
    this.runners = runners;
    this.anchor = anchor;
    this.reporter = runners.newReporter();
    this.supervised = reporter != null || runners.fencesAlways;
    this.commits = runners.counters.new CommitCounter();
    this.attempt = runners.engine.newAttempt(this);
  }

  public <X extends Exception> void run(Block<X> block, Kind kind, Options options) throws X {
    Class<?> site = block.getClass();
    int outerDepth = depth;
    while (true) {
      Handle tx = null;
      Transaction committed;
      try {
        tx = begin(kind, options);
        block.run(tx);
        if (tryCommit(tx)) {
          return;
        }
        committed = SlowPath.commit(this, site);
      } catch (Throwable thrown) {
        depth = outerDepth;
        unfinished = true;
        anchor[0] = this;
        if (tx != null) {
          tx.access = Handle.CHECKED;
        }
        SlowPath.abort(this, thrown, tx != null, site);
        continue;
      }
      if (committed != null) {
        SlowPath.afterCommit(committed);
      }
      return;
    }
  }

  public <T extends @Nullable Object, X extends Exception> T compute(
      Computation<T, X> block, Kind kind, Options options) throws X {
    Class<?> site = block.getClass();
    int outerDepth = depth;
    while (true) {
      Handle tx = null;
      Transaction committed;
      T result;
      try {
        tx = begin(kind, options);
        result = block.compute(tx);
        if (tryCommit(tx)) {
          return result;
        }
        committed = SlowPath.commit(this, site);
      } catch (Throwable thrown) {
        depth = outerDepth;
        unfinished = true;
        anchor[0] = this;
        if (tx != null) {
          tx.access = Handle.CHECKED;
        }
        SlowPath.abort(this, thrown, tx != null, site);
        continue;
      }
      if (committed != null) {
        SlowPath.afterCommit(committed);
      }
      return result;
    }
  }

  @SuppressWarnings("ReferenceEquality") // The test only spares a store its write barrier.
  private Handle begin(Kind kind, Options options) {
    if (depth == 0 && isUsual() && !supervised && options.isPlain() && kind != Kind.SNAPSHOT) {
      readOnly = kind == Kind.READ;
      if (this.options != options) {
        this.options = options;
      }
      Handle tx = nextHandle();
      if (tx.tryStart(kind == Kind.READ)) {
        depth = 1;
        return tx;
      }
    }
    return SlowPath.begin(this, kind, options);
  }

  private boolean tryCommit(Handle tx) {
    if (depth != 1 || !isUsual() || !tx.tryCommit()) {
      return false;
    }
    tx.access = Handle.CHECKED;
    depth = 0;
    if (!commits.tryIncrement()) {
      SlowPath.count(commits);
    }
    return true;
  }

  private boolean isUsual() {
    return transaction == null && !unfinished;
  }

  Handle beginSlowly(Kind kind, Options options) {
    repair();
    if (depth > 0) {
      return nesting.enter(kind, options);
    }
    if (transaction == null) {
      transaction = new Transaction(this, kind, options);
    }
    return transaction.begin();
  }

  /** Returns the transaction, if it has committed and may have more to do. */
  @Nullable
  Transaction commit(Class<?> site) {
    requireActive();
    if (depth > 1) {
      nesting.keep();
      return null;
    }
    if (this.site != site) {
      this.site = site;
    }
    Transaction whole = transaction;
    if (whole == null) {
      attempt.prepare();
      attempt.commit();
    } else {
      whole.commit();
    }
    finish();
    commits.increment();
    return whole;
  }

  /** Returns when the block should run again, or else throws. */
  void abort(Throwable thrown, boolean began, Class<?> site) {
    if (depth > 0) {
      throw Signal.rethrow(nesting.fail(thrown));
    }
    this.site = site;
    transaction().abort(thrown, began, site);
  }

  /** Cleans up after a block that has thrown, unless that has been done. */
  void repair() {
    if (!unfinished) {
      return;
    }
    if (depth == 0) {
      transaction().abandon();
    } else {
      nesting.rollBack();
      unfinished = false;
      anchor[0] = null;
    }
  }

  /** Lets go of an attempt that has committed or withdrawn. */
  void finish() {
    attempt.finish();
    watchers.wake();
    nesting.clear();
    handle().access = Handle.CHECKED;
    transaction = null;
    depth = 0;
    if (unfinished) {
      unfinished = false;
      anchor[0] = null;
    }
  }

  /** Throws unless the running attempt may go on. */
  void requireActive() {
    repair();
    if (transaction != null) {
      transaction.requireActive();
    }
  }

  Transaction transaction() {
    if (transaction == null) {
      transaction = new Transaction(this, readOnly ? Kind.READ : Kind.ATOMIC, options);
    }
    return transaction;
  }

  /** Whether the innermost block may only read. */
  boolean isReadOnly() {
    return nesting.readOnly || (transaction == null ? readOnly : transaction.kind.isReadOnly());
  }

  /** Lets the innermost block go straight to cells and logs, as far as nothing must be checked. */
  Handle grantAccess() {
    Handle tx = handle();
    if (reporter != null || (transaction != null && transaction.checksAccesses())) {
      tx.access = Handle.CHECKED;
    } else {
      tx.grantAccess(isReadOnly());
    }
    return tx;
  }

  // Handles.

  Handle nextHandle() {
    Handle tx = handles[++attempts & (HANDLES - 1)];
    return tx == null || attempts == nextReview ? SlowPath.review(this) : tx;
  }

  /** Does what few attempts need before they begin. */
  Handle review() {
    if (attempts - nextReview >= 0) {
      int interval = Math.min(attempt.review(), MOST_ATTEMPTS_BETWEEN_REVIEWS);
      nextReview = attempts + interval;
      if (((attempts - interval) ^ attempts) >>> RENEWAL_BITS != 0) {
        runners.forgetShortcut();
      }
    }
    return handle();
  }

  Handle handle() {
    int index = attempts & (HANDLES - 1);
    Handle tx = handles[index];
    if (tx == null) {
      tx = attempt instanceof InPlaceAttempt inPlace
          ? new InPlaceHandle(this, inPlace)
          : new BufferedHandle(this, (BufferedAttempt) attempt);
      handles[index] = tx;
    }
    return tx;
  }

  void changeToSuccessor() {
    Attempt successor = attempt.successor();
    handles = new Handle[HANDLES];
    attempt = successor;
  }

  // For others in this module.

  public OneOperation oneOperation() {
    if (oneOperation == null) {
      oneOperation = new OneOperation(this);
    }
    return oneOperation;
  }

  public boolean isInBlock() {
    return depth > 0;
  }

  /** Whether no transaction is under way, and there has been a collection since the first call. */
  boolean isIdleAfterCollection() {
    if (canary == null) {
      canary = new WeakReference<>(new Object());
    }
    return depth == 0 && paused == 0 && isUsual() && canary.refersTo(null);
  }

  // For the engine.

  @Override
  public @Nullable Reporter reporter() {
    return reporter;
  }

  @Override
  public Counters counters() {
    return runners.counters;
  }

  @Override
  public Deadline deadline() {
    return transaction().deadline();
  }

  @Override
  public Signal conflict(Cell cell, AbortCause cause) {
    return transaction().lose(cell, cause);
  }

  @Override
  public boolean notifyWatchers(Cell cell) {
    return watchers.written(
        cell, (transaction == null ? options : transaction.options).name(), site);
  }

  @Override
  public String label() {
    return Sites.label(transaction().options.name(), site);
  }

  @Override
  public int attempts() {
    return attempts;
  }

  @Override
  public long commits() {
    return commits.count();
  }
}
