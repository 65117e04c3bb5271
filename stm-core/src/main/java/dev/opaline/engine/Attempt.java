package dev.opaline.engine;

import dev.opaline.AbortCause;
import org.jspecify.annotations.Nullable;

/**
 * One thread's current try at a transaction. This class buffers the writes and keeps the books; an
 * engine's subclass supplies committed values and decides whether to commit.
 *
 * <p>The object is used again for each attempt. The calls to the engine are {@link #start}, any
 * number of loads, perhaps {@link #tryCommit}, and always {@link #finish}.
 */
public abstract class Attempt {
  /**
   * Attempts take their handles from a ring, so that a {@code Txn} leaked from one block is refused
   * in the blocks that follow, although nothing is allocated for each. A handle that has gone all
   * the way round belongs to the running block again, and acts on that block's transaction.
   */
  private static final int HANDLES = 16;

  /** How often the thread considers taking a new runner; see {@link Runners}. */
  private static final int ATTEMPTS_BETWEEN_VISITS = 1 << 12;

  protected final WriteSet writes = new WriteSet();

  /** The engine adds each cell that it is asked to load, unless the mode is {@link Mode#GLANCE}. */
  protected final ReadSet reads = new ReadSet();

  protected final @Nullable Reporter reporter;
  final Memory memory;

  /** Whether the innermost running block may only read. */
  boolean readOnly;

  /** The number of nested blocks that are running. */
  int depth;

  /** Null until the attempt declares or releases something. There is then a transaction too. */
  @Nullable
  Footprint footprint;

  /** Null until a block adds one. They stay until they have been run. */
  @Nullable
  Hooks hooks;

  /** Why the attempt cannot commit. Catching the signal does not change it. */
  @Nullable
  AbortCause doom;

  /**
   * What has kept a failed nested block from being undone. The attempt is doomed, with this in
   * place of the signal, unless a nested block further out is undone.
   */
  @Nullable
  StackOverflowError overflow;

  private final Counters.CommitCounter commits;
  private final @Nullable Handle[] handles = new Handle[HANDLES];
  private int turn;
  private boolean beganReadOnly;
  private @Nullable Transaction transaction;

  /** Whether there is a reporter or a footprint. One test of it keeps both off the usual path. */
  private boolean supervised;

  private boolean committed;

  /** Whether {@link #commitWrites} has begun and not ended. */
  private boolean writingBack;

  protected Attempt(Memory memory) {
    this.memory = memory;
    this.commits = memory.counters.new CommitCounter();
    this.reporter =
        memory.observer == null ? null : new Reporter(memory.observer.forCurrentThread());
    this.supervised = reporter != null;
  }

  // What every engine supplies.

  /** Becomes active, and reports the beginning. */
  protected abstract void start(Mode mode, @Nullable Declaration declaration);

  /**
   * The pass of an attempt that has started, and is neither declared, observed nor certain: an odd
   * number. A value may be read without a call to the engine if its cell's word is at most the
   * pass, and the same before and after.
   */
  protected long pass() {
    return Long.MAX_VALUE;
  }

  /**
   * Starts an undeclared, unobserved {@link Mode#ORDINARY} attempt, and returns its {@link #pass}.
   */
  protected long startOrdinary() {
    start(Mode.ORDINARY, null);
    return pass();
  }

  /** Starts an undeclared, unobserved {@link Mode#GLANCE}, and returns its {@link #pass}. */
  protected long startGlance() {
    start(Mode.GLANCE, null);
    // A wait to start leaves one behind, and ending on a pass would hand it to the next block.
    transaction = null;
    return pass();
  }

  /** Commits and finishes what {@link #startGlance} began, if nothing but loads has happened. */
  protected void finishGlance() {
    finish();
  }

  /** Returns a value consistent with all earlier loads, or throws {@link #conflict}. */
  protected abstract long loadBits(BitsCell cell);

  /** Returns a value consistent with all earlier loads, or throws {@link #conflict}. */
  protected abstract @Nullable Object loadObject(ObjectCell<?> cell);

  /**
   * Commits and reports that, or calls {@link #lose} and returns false. Publishing {@link #writes}
   * may be left to {@link #finish}.
   */
  protected abstract boolean tryCommit();

  /**
   * Lets go of all that the attempt holds, and wakes those who wait for what it has committed. An
   * error may have cut any call short, even an earlier one to this method.
   */
  protected abstract void finish();

  // What only some engines need.

  /** Pauses between attempts, after so many in a row have lost. */
  protected void backOff(int failures) {}

  /**
   * Makes sure that the next commit to any of {@link #reads} wakes its sleepers.
   *
   * @return false if such a commit may already have passed
   */
  protected boolean watchReads() {
    return true;
  }

  /** Waits until the attempt may access a declared cell. */
  protected void awaitTurn(int slot) {}

  /** Lets other transactions have a declared cell, or returns false to keep it to the end. */
  protected boolean handOn(int slot) {
    return false;
  }

  /** Waits until all that was loaded is committed, and calls {@link #lose} if it never will be. */
  protected void awaitWriters() {}

  /** Takes back what was handed on. The attempt will not commit. */
  protected void withdraw() {}

  // What engines call.

  /** Dooms this attempt because of what another has done to a cell. */
  protected final void lose(Cell cell, AbortCause cause) {
    doom(cause);
    FlightEvents.conflict(cell, cause);
  }

  /** Calls {@link #lose}, and returns the signal for the caller to throw. */
  protected final Signal conflict(Cell cell, AbortCause cause) {
    lose(cell, cause);
    return Signal.INSTANCE;
  }

  /** Stores the writes in their cells. The attempt has then committed, even if this throws. */
  protected final void commitWrites() {
    committed = true;
    writingBack = true;
    writes.writeBack();
    writingBack = false;
  }

  /** The number of attempts begun, which may wrap round. */
  protected final int turn() {
    return turn;
  }

  protected final boolean isReadOnly() {
    return beganReadOnly;
  }

  protected final boolean hasCommitted() {
    return committed;
  }

  public final Patience patience() {
    return transaction().patience();
  }

  // The life of an attempt.

  /** There must be a transaction if there is an observer. */
  final Handle begin(boolean readOnly, @Nullable Transaction transaction) {
    if (readOnly && transaction == null) {
      return beginGlance();
    }
    Handle handle = nextHandle(readOnly);
    handle.permit = transaction == null ? startOrdinary() - 1 : startAsPartOf(transaction);
    return handle;
  }

  /** Begins the first attempt of a read-only block that has no terms and no observer. */
  final Handle beginGlance() {
    Handle handle = nextHandle(true);
    handle.permit = startGlance();
    return handle;
  }

  private Handle nextHandle(boolean readOnly) {
    committed = false;
    this.readOnly = readOnly;
    beganReadOnly = readOnly;
    Handle handle = handles[++turn & (HANDLES - 1)];
    return handle == null || isDueForVisit() ? Detour.visit(this) : handle;
  }

  private boolean isDueForVisit() {
    return (turn & (ATTEMPTS_BETWEEN_VISITS - 1)) == 0;
  }

  /** Does what few attempts need before they begin. */
  final Handle visit() {
    if (isDueForVisit()) {
      memory.runners.forgetShortcut();
    }
    return handle();
  }

  /** Returns the handle's permit. */
  private long startAsPartOf(Transaction whole) {
    transaction = whole;
    Declaration declaration = whole.terms.declaration();
    if (declaration != null) {
      footprint();
    }
    start(whole.mode(), declaration);
    if (supervised || whole.mode() == Mode.CERTAIN) {
      return Handle.OPEN;
    }
    return whole.mode() == Mode.GLANCE ? pass() : pass() - 1;
  }

  /** Commits and ends a glance, unless something that leaves more to do has revoked its pass. */
  final boolean tryEndGlance(Handle handle) {
    if (!handle.holdsGlancePass()) {
      return false;
    }
    finishGlance();
    handle.permit = Handle.CLOSED;
    commits.increment();
    return true;
  }

  /** Throws the signal, and leaves the attempt active, if it cannot commit. */
  final void commitAndEnd(Handle handle) {
    signalIfDoomed();
    if (reporter != null) {
      reporter.observer.tryCommit();
    }
    if (!tryCommit()) {
      throw Signal.INSTANCE;
    }
    committed = true;
    letGo(handle);
    commits.increment();
  }

  /**
   * Why the transaction must run again, or null if the block's exception stands. Neither an
   * exception nor a retry stands while it may rest on a value that will be taken back.
   */
  final @Nullable AbortCause reasonToRunAgain() {
    if (doom == null || doom == AbortCause.RETRY || doom == AbortCause.EXCEPTION) {
      awaitWriters();
    }
    return doom == AbortCause.EXCEPTION ? null : doom;
  }

  /**
   * Ends an attempt that has thrown. If the stack overflows in here, another call carries on.
   * Nothing is let go while others could see half a commit, or keep a value that is taken back.
   */
  final void end() {
    if (committed) {
      if (writingBack) {
        commitWrites();
      }
      finish();
    } else {
      withdraw();
    }
    try {
      if (!committed) {
        countAbort();
      }
      if (reporter != null) {
        reporter.abortIfOpen();
      }
    } finally {
      letGo(handle());
    }
  }

  /** Forgets every ref and value that the attempt used. */
  private void letGo(Handle handle) {
    finish();
    writes.clear();
    reads.clear();
    handle.permit = Handle.CLOSED;
    if (transaction != null) {
      transaction = null;
      footprint = null;
      supervised = reporter != null;
    }
  }

  private void countAbort() {
    AbortCause cause = doom == null ? AbortCause.EXCEPTION : doom;
    boolean started = doom != null || handle().permit != Handle.CLOSED;
    doom = null;
    overflow = null;
    if (started) {
      memory.counters.aborts(cause).increment();
    }
  }

  /** Runs the hooks of the attempt that has ended. They may use this object for others. */
  final void runHooks() {
    Hooks due = hooks;
    if (due != null) {
      hooks = null;
      due.run(committed);
    }
  }

  final Signal doom(AbortCause cause) {
    doom = cause;
    handle().permit = Handle.CLOSED;
    return Signal.INSTANCE;
  }

  final boolean isRetrying() {
    return doom == AbortCause.RETRY;
  }

  /** Carries on after a retry or an overflow, which a nested block has been rolled back for. */
  final void resume() {
    handle().permit = Handle.OPEN;
    doom = null;
    overflow = null;
  }

  final void signalIfDoomed() {
    if (doom != null) {
      throw overflow == null ? Signal.INSTANCE : overflow;
    }
  }

  // Accesses.

  final long readBits(BitsCell cell) {
    return supervised ? Supervision.readBits(this, cell) : currentBits(cell);
  }

  final @Nullable Object readObject(ObjectCell<?> cell) {
    return supervised ? Supervision.readObject(this, cell) : currentObject(cell);
  }

  final void write(Cell cell, long bits, @Nullable Object object) {
    if (readOnly) {
      throw Misuse.writeInReadOnlyBlock(cell);
    }
    if (supervised) {
      Supervision.write(this, cell, bits, object);
    } else {
      writes.put(cell, bits, object);
    }
  }

  final long currentBits(BitsCell cell) {
    Write own = writes.find(cell);
    return own == null ? loadBits(cell) : own.bits;
  }

  final @Nullable Object currentObject(ObjectCell<?> cell) {
    Write own = writes.find(cell);
    return own == null ? loadObject(cell) : own.object;
  }

  // Parts that are made when first needed.

  final Handle handle() {
    int index = turn & (HANDLES - 1);
    Handle handle = handles[index];
    if (handle == null) {
      handle = new Handle(this);
      handles[index] = handle;
    }
    return handle;
  }

  final Transaction transaction() {
    if (transaction == null) {
      transaction = new Transaction(Terms.DEFAULT, beganReadOnly);
      handle().revokeGlancePass();
    }
    return transaction;
  }

  final Footprint footprint() {
    if (footprint == null) {
      handle().revokePass();
      footprint = new Footprint(this, transaction().terms.declaration(), beganReadOnly);
      supervised = true;
    }
    return footprint;
  }

  final Hooks hooks() {
    if (hooks == null) {
      hooks = new Hooks();
      handle().revokeGlancePass();
    }
    return hooks;
  }
}
