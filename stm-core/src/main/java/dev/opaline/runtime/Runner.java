package dev.opaline.runtime;

import static java.util.Objects.requireNonNull;

import dev.opaline.AbortCause;
import dev.opaline.Block;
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

/** One thread's state on one memory: its attempt, and the steps that begin and end a block. */
public final class Runner implements Context {
  /** Once in two to this power attempts, the thread considers taking a new runner. */
  private static final int RENEWAL_BITS = 12;

  final Thread thread = Thread.currentThread();
  final Domain domain;
  final @Nullable Reporter reporter;
  final Nesting nesting = new Nesting(this);

  Attempt attempt;

  /** That of the running attempt, or of the last one. Null if that was the fast path's. */
  @Nullable
  Handle handle;

  /** The number of blocks that are running, one inside another. */
  int depth;

  /** Null between attempts, and for as long as a transaction does only what is usual. */
  @Nullable
  Transaction transaction;

  /** The number of transactions that are between attempts, while their hooks run others. */
  int paused;

  private @Nullable Handle[] handles = new Handle[Handle.RING];
  private int attempts;
  private int nextReview;

  /** Whether a block has thrown, and has not been cleaned up after. */
  private boolean unfinished;

  /** Whether the running attempt was begun by the {@link FastPath}. */
  private boolean tookOver;

  /** The class of the last block that has ended. */
  private Class<?> site = Block.class;

  /** The thread holds this strongly. It keeps this runner alive while that is unfinished. */
  private final @Nullable Object[] anchor;

  private final boolean supervised;
  private final Watchers watchers = new Watchers();

  /** Counts commits, from when there have been enough of them. */
  private Counters.@Nullable Slot slot;

  private int earlyCommits;
  private @Nullable OneOperation oneOperation;
  private @Nullable WeakReference<Object> canary;

  @SuppressWarnings("NullAway.Init") // The engine asks for nothing that is not yet set.
  Runner(Domain domain, @Nullable Object[] anchor) {
    this.domain = domain;
    this.anchor = anchor;
    this.supervised = domain.isSupervised();
    this.reporter = domain.observer == null
        ? null
        : new Reporter(domain.observer.forCurrentThread(), domain.commitOrder);
    this.attempt = domain.engine.newAttempt(this);
  }

  // Beginning.

  boolean isIdle() {
    return depth == 0 && !unfinished;
  }

  boolean isReadyToBuffer() {
    return isIdle()
        && !supervised
        && attempts != nextReview
        && handleAfter(attempts) instanceof BufferedHandle;
  }

  /** Begins a plain, outermost block after a {@link #reviewIfDue}, unless it would have to wait. */
  @Nullable
  @SuppressWarnings("ReferenceEquality") // The test only spares a store its write barrier.
  Handle tryBegin(boolean readOnly, Options options) {
    Attempt attempt = this.attempt;
    Handle tx = nextHandle();
    try {
      if (!attempt.tryStart(readOnly)) {
        return null;
      }
      if (tx instanceof InPlaceHandle && domain.fastPath != null) {
        domain.fastPath.renewAfterCollection();
      }
    } catch (Throwable thrown) {
      unfinished = true;
      anchor[0] = this;
      throw thrown;
    }
    if (tx.options != options) {
      tx.options = options;
    }
    tx.readOnly = readOnly;
    tx.readLimit = attempt.readLimit;
    tx.access = readOnly ? Handle.READ : Handle.WRITE;
    depth = 1;
    return tx;
  }

  /** Begins any block, or the next attempt of a transaction. */
  Handle begin(Kind kind, Options options, @Nullable Transaction again) {
    repair();
    int outerDepth = depth;
    try {
      if (depth > 0) {
        return nesting.enter(kind, options);
      }
      transaction = again == null ? new Transaction(this, kind, options) : again;
      return transaction.begin();
    } catch (Throwable thrown) {
      depth = outerDepth;
      unfinished = true;
      anchor[0] = this;
      abort(thrown, false, site);
      throw thrown;
    }
  }

  /** Makes the fast path's attempt this runner's. */
  void takeOver(InPlaceHandle tx, long turn) {
    repair();
    if (!(attempt instanceof InPlaceAttempt)) {
      changeToSuccessor();
    }
    ((InPlaceAttempt) attempt).takeOver(turn, tx.undoLog);
    tx.runner = this;
    handle = tx;
    tookOver = true;
    depth = 1;
  }

  // Ending.

  /** Commits an attempt that has done only what is usual, if that takes only a few steps. */
  boolean tryCommit(Handle tx) {
    Counters.Slot own = slot;
    if (depth != 1 || !isUsual() || tookOver || own == null || !attempt.tryCommitQuickly()) {
      return false;
    }
    tx.access = Handle.CHECKED;
    depth = 0;
    own.countCommit(this);
    return true;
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
    if (slot == null) {
      slot = domain.counters.countCommit(this, ++earlyCommits);
    } else {
      slot.countCommit(this);
    }
    return whole;
  }

  /** Ends a block that has thrown. Begins its next attempt, or else throws. */
  Handle restart(Throwable thrown, Class<?> site) {
    Transaction again = abort(thrown, true, site);
    return begin(again.kind, again.options, again);
  }

  private Transaction abort(Throwable thrown, boolean began, Class<?> site) {
    noteFailure();
    if (depth > 0) {
      throw Signal.rethrow(nesting.fail(thrown));
    }
    this.site = site;
    Transaction whole = transaction();
    whole.abort(thrown, began, site);
    return whole;
  }

  /** Takes in what the loop has noted on the handle. */
  private void noteFailure() {
    Handle tx = handle;
    if (tx != null && tx.failedDepth > 0) {
      depth = tx.failedDepth - 1;
      unfinished = true;
      anchor[0] = this;
      tx.failedDepth = 0;
    }
  }

  /** Cleans up after a block that has thrown, unless that has been done. */
  void repair() {
    noteFailure();
    if (unfinished && depth == 0) {
      transaction().abandon();
    } else if (unfinished) {
      nesting.rollBack();
      unfinished = false;
      anchor[0] = null;
    }
  }

  /** Lets go of an attempt that has committed or withdrawn. */
  void finish() {
    Handle tx = handle;
    if (tx != null) {
      tx.access = Handle.CHECKED;
      tx.depth = 1;
      if (tookOver) {
        // The next holder of the lock may get it.
        tx.thread = null;
        tx.runner = null;
        tx.anchor[0] = null;
        handle = null;
        tookOver = false;
      }
    }
    depth = 0;
    try {
      attempt.finish();
      watchers.wake();
      nesting.clear();
    } catch (Throwable thrown) {
      unfinished = true;
      anchor[0] = this;
      throw thrown;
    }
    transaction = null;
    if (unfinished) {
      unfinished = false;
      anchor[0] = null;
    }
  }

  // The running attempt.

  /** Throws unless the attempt may go on. */
  void requireActive() {
    repair();
    if (transaction != null) {
      transaction.requireActive();
    }
  }

  private boolean isUsual() {
    return transaction == null && !unfinished;
  }

  Transaction transaction() {
    if (transaction == null) {
      Handle tx = handle;
      transaction = tx == null
          ? new Transaction(this, Kind.ATOMIC, Options.DEFAULT)
          : new Transaction(this, tx.readOnly ? Kind.READ : Kind.ATOMIC, tx.options);
    }
    return transaction;
  }

  /** Whether the innermost block may only read. */
  boolean isReadOnly() {
    return nesting.readOnly || handle().readOnly;
  }

  /** Lets the innermost block go straight to cells and logs, as far as nothing must be checked. */
  Handle grantAccess() {
    Handle tx = handle();
    tx.depth = depth;
    tx.readLimit = attempt.readLimit;
    tx.access = reporter != null || (transaction != null && transaction.checksAccesses())
        ? Handle.CHECKED
        : tx.fastestAccess(isReadOnly(), attempt.logsReads);
    return tx;
  }

  // Handles.

  Handle handle() {
    return requireNonNull(handle);
  }

  Handle nextHandle() {
    Handle tx = requireNonNull(handleAfter(attempts++));
    handle = tx;
    return tx;
  }

  private @Nullable Handle handleAfter(int attempt) {
    return handles[attempt & (Handle.RING - 1)];
  }

  /** Does what few attempts need before they begin, and makes sure of the {@link #nextHandle}. */
  void reviewIfDue() {
    if (attempts - nextReview >= 0) {
      nextReview = attempts + Math.min(attempt.review(), 1 << RENEWAL_BITS);
      if ((nextReview ^ attempts) >>> RENEWAL_BITS != 0) {
        domain.runners.forgetShortcut();
      }
    }
    if (handleAfter(attempts) == null) {
      handles[attempts & (Handle.RING - 1)] = attempt instanceof InPlaceAttempt inPlace
          ? new InPlaceHandle(domain, null, this, anchor, inPlace.undoLog())
          : new BufferedHandle(this, anchor, (BufferedAttempt) attempt);
    }
  }

  void changeToSuccessor() {
    Attempt successor = attempt.successor();
    handles = new Handle[Handle.RING];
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
    repair();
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
    return domain.counters;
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
    return watchers.written(cell, attempt instanceof InPlaceAttempt, name(), site);
  }

  @Override
  public String label() {
    return Sites.label(name(), site);
  }

  @Override
  public int attempts() {
    return attempts;
  }

  private @Nullable String name() {
    return transaction != null
        ? transaction.options.name()
        : handle == null ? null : handle.options.name();
  }
}
