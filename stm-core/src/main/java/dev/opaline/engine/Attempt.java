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

  protected final WriteSet writes = new WriteSet();

  /** The engine adds each cell that it loads, unless the mode is {@link Mode#GLANCE}. */
  protected final ReadSet reads = new ReadSet();

  protected final @Nullable Reporter reporter;
  final Memory memory;

  /** Whether the innermost running block may only read. */
  boolean readOnly;

  /** The number of nested blocks that are running. */
  int depth;

  /** Null until the attempt declares or releases something. */
  @Nullable
  Footprint footprint;

  /** Null until a block adds one. They stay until they have been run. */
  @Nullable
  Hooks hooks;

  private final Counters.CommitCounter commits;
  private final @Nullable Handle[] handles = new Handle[HANDLES];
  private int turn;
  private boolean beganReadOnly;
  private @Nullable Transaction transaction;

  /** Why the attempt cannot commit. Catching the signal does not change it. */
  private @Nullable AbortCause doom;

  /** Whether there is a reporter or a footprint. One test of it keeps both off the usual path. */
  private boolean supervised;

  private boolean committed;

  /** Still set at the next beginning only if {@link #end} itself overflowed the stack. */
  private boolean unfinished;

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

  /** Returns a value consistent with all earlier loads, or throws {@link #conflict}. */
  protected abstract long loadBits(BitsCell cell);

  /** Returns a value consistent with all earlier loads, or throws {@link #conflict}. */
  protected abstract @Nullable Object loadObject(ObjectCell<?> cell);

  /** Publishes {@link #writes} and reports the commit, or calls {@link #lose} and returns false. */
  protected abstract boolean tryCommit();

  /**
   * Lets go of all that the attempt holds, and wakes those who wait for what it has committed. An
   * error may have cut any other call short.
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

  protected final boolean hasCommitted() {
    return committed;
  }

  public final Patience patience() {
    return transaction().patience();
  }

  // The life of an attempt.

  final Handle begin(boolean readOnly, @Nullable Transaction transaction) {
    if (unfinished) {
      end();
    }
    unfinished = true;
    committed = false;
    this.readOnly = readOnly;
    beganReadOnly = readOnly;
    turn = (turn + 1) % HANDLES;
    Handle handle = handle();
    if (transaction == null) {
      start(Transaction.firstMode(readOnly), null);
    } else {
      startAsPartOf(transaction);
    }
    handle.open = true;
    return handle;
  }

  private void startAsPartOf(Transaction whole) {
    transaction = whole;
    Declaration declaration = whole.terms.declaration();
    if (declaration != null) {
      footprint = new Footprint(this, declaration, readOnly);
      supervised = true;
    }
    start(whole.mode(), declaration);
  }

  final boolean commit() {
    if (doom != null) {
      return false;
    }
    if (reporter != null) {
      reporter.observer.tryCommit();
    }
    committed = tryCommit();
    return committed;
  }

  /**
   * Why the transaction must run again, or null if the block's exception stands. Neither an
   * exception nor a retry stands while it may rest on a value that will be taken back.
   */
  final @Nullable AbortCause reasonToRunAgain() {
    if (doom == null || doom == AbortCause.RETRY) {
      awaitWriters();
    }
    return doom;
  }

  /** Ends the attempt, whatever became of it, and forgets every ref and value that it used. */
  final void end() {
    try {
      if (committed) {
        commits.increment();
      } else {
        abort();
      }
    } finally {
      finish();
      writes.clear();
      reads.clear();
      handle().open = false;
      if (transaction != null || footprint != null) {
        transaction = null;
        footprint = null;
        supervised = reporter != null;
      }
      unfinished = false;
    }
  }

  private void abort() {
    AbortCause cause = doom == null ? AbortCause.EXCEPTION : doom;
    boolean started = doom != null || handle().open;
    doom = null;
    withdraw();
    if (reporter != null) {
      reporter.abortIfOpen();
    }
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
    handle().open = false;
    return Signal.INSTANCE;
  }

  final boolean isRetrying() {
    return doom == AbortCause.RETRY;
  }

  /** Carries on after a retry, which a nested block has been rolled back for. */
  final void cancelRetry() {
    doom = null;
    handle().open = true;
  }

  final void signalIfDoomed() {
    if (doom != null) {
      throw Signal.INSTANCE;
    }
  }

  // Accesses.

  final long readBits(BitsCell cell) {
    if (!supervised) {
      return currentBits(cell);
    }
    int slot = beforeAccess(cell, false);
    long bits = currentBits(cell);
    afterRead(slot, cell, bits, null);
    return bits;
  }

  final @Nullable Object readObject(ObjectCell<?> cell) {
    if (!supervised) {
      return currentObject(cell);
    }
    int slot = beforeAccess(cell, false);
    Object object = currentObject(cell);
    afterRead(slot, cell, 0, object);
    return object;
  }

  final void write(Cell cell, long bits, @Nullable Object object) {
    if (readOnly) {
      throw Misuse.writeInReadOnlyBlock(cell);
    }
    if (!supervised) {
      writes.put(cell, bits, object);
      return;
    }
    int slot = beforeAccess(cell, true);
    writes.put(cell, bits, object);
    if (reporter != null) {
      reporter.write(cell, bits, object);
    }
    if (footprint != null) {
      footprint.afterAccess(slot);
    }
  }

  private long currentBits(BitsCell cell) {
    int entry = writes.find(cell);
    return entry == WriteSet.ABSENT ? loadBits(cell) : writes.bits(entry);
  }

  private @Nullable Object currentObject(ObjectCell<?> cell) {
    int entry = writes.find(cell);
    return entry == WriteSet.ABSENT ? loadObject(cell) : writes.object(entry);
  }

  private int beforeAccess(Cell cell, boolean write) {
    return footprint == null ? Declaration.UNDECLARED : footprint.beforeAccess(cell, write);
  }

  private void afterRead(int slot, Cell cell, long bits, @Nullable Object object) {
    if (reporter != null && (footprint == null || !footprint.isHandedOn(slot))) {
      reporter.observer.read(cell.token(), bits, object);
    }
    if (footprint != null) {
      footprint.afterAccess(slot);
    }
  }

  // Parts that are made when first needed.

  final Handle handle() {
    Handle handle = handles[turn];
    if (handle == null) {
      handle = new Handle(this);
      handles[turn] = handle;
    }
    return handle;
  }

  final Transaction transaction() {
    if (transaction == null) {
      transaction = new Transaction(Terms.DEFAULT, beganReadOnly);
    }
    return transaction;
  }

  final Footprint footprint() {
    if (footprint == null) {
      footprint = new Footprint(this, null, beganReadOnly);
      supervised = true;
    }
    return footprint;
  }

  final Hooks hooks() {
    if (hooks == null) {
      hooks = new Hooks();
    }
    return hooks;
  }
}
