package dev.opaline.tl2.engine;

import static dev.opaline.AbortCause.COMMIT_CONFLICT;
import static dev.opaline.AbortCause.READ_CONFLICT;

import dev.opaline.AbortCause;
import dev.opaline.cell.BitsCell;
import dev.opaline.cell.Cell;
import dev.opaline.cell.Value;
import dev.opaline.engine.BufferedAttempt;
import dev.opaline.engine.Context;
import dev.opaline.engine.Declaration;
import dev.opaline.engine.Mode;
import dev.opaline.fences.Participant;
import dev.opaline.log.Write;
import dev.opaline.log.WriteSet;
import dev.opaline.wait.Turnstile;
import org.jspecify.annotations.Nullable;

/**
 * TL2, as in section 7 of Khyzha, Attiya, Gotsman and Rinetzky, "Safe Privatization in
 * Transactional Memory".
 *
 * <p>An attempt reads the state as it was at {@link #readVersion}. To commit, it locks the cells
 * that it writes, takes a {@link #writeVersion}, checks that nothing it read has changed, and
 * writes back. Writers are serialized at the moment when they hold all their locks, and other
 * attempts at the moment when they took their last {@code readVersion}. Most reads never come here:
 * the block's handle makes them in the same way, within the {@link #readLimit}.
 *
 * <p>Five things go beyond the paper.
 *
 * <ul>
 *   <li>An attempt that meets a newer cell <em>extends</em> its read version, if all that it has
 *       read still holds.
 *   <li>A read-only block keeps no read set. If it loses, it runs again as a snapshot.
 *   <li>A {@link Snapshot} is given the old values of newer cells, and so never loses.
 *   <li>An <em>addition</em> reads its cell only once that is locked, which needs no validation.
 *   <li>One attempt at a time can be <em>certain</em>. It reserves each cell that it reads, no
 *       other can lock a reserved cell, and so its reads always hold.
 * </ul>
 *
 * <p>An attempt that will validate signs the lock of each cell that is no newer than its read
 * version, and no other. So validation is one look at each word: it must be old enough, or bear the
 * attempt's signature.
 *
 * <h2>Why a load is right under the Java memory model</h2>
 *
 * <p>A committer does: lock (volatile), take a version (volatile), store the value (release),
 * unlock (release). A reader does: take a read version (volatile), load the word (volatile), the
 * value (acquire), and the word again. If the reader's value is <em>newer</em> than its first word,
 * it has acquired a store that followed the lock, so its second word is that lock or later and
 * differs from the first. Its value cannot be <em>older</em>, because the first word acquired the
 * unlock that followed the store. And the first word is not stale: a commit at or below
 * {@code readVersion} locked, and then saw the clock, before the reader saw it further on, all in
 * the one order of volatile accesses. That order also shows each of two committers' locks to the
 * other, or the earlier one's to the later, when they validate.
 */
public class Tl2Attempt extends BufferedAttempt {
  /** Each extension goes over the read set, so a bound keeps an attempt's time linear. */
  private static final int MAX_EXTENSIONS = 32;

  private final VersionClock clock;
  private final Snapshots snapshots;
  private final Turnstile certainty;
  private final Participant participant;
  private final Versions versions;
  private final Backoff backoff;
  private final long ownLock;

  private long readVersion;
  private long writeVersion;
  private int extensions;

  /** The place in the order that is claimed to an observer, which shared versions do not give. */
  private long place;

  /** Whether {@link #finish} is to write back. */
  private boolean committed;

  private boolean locksWatchedCell;
  private boolean certain;
  private long certainTurn = Turnstile.NONE;
  private @Nullable Snapshot snapshot;
  private int snapshotSize;

  public Tl2Attempt(Context context, Tl2Engine engine) {
    super(context);
    clock = engine.clock;
    snapshots = engine.snapshots;
    certainty = engine.certainty;
    participant = engine.participants.join();
    versions = new Versions(clock);
    backoff = new Backoff(context);
    ownLock = LockWord.signedBy(engine.signatures.incrementAndGet());
  }

  // Starting.

  @Override
  public final boolean tryStart(boolean readOnly) {
    participant.enter();
    if (!mayRun()) {
      participant.leaveEntered();
      return false;
    }
    logsReads = !readOnly;
    // With no log to extend from, the read version must include all that has been committed.
    readFrom(readOnly ? versions.latest() : versions.recent(readVersion));
    return true;
  }

  @Override
  public final boolean start(Mode mode, boolean maySleep, @Nullable Declaration declaration) {
    if (mode == Mode.CERTAIN) {
      certainTurn = certainty.enter(context.deadline());
      certain = true;
    }
    if (!tryStart(mode == Mode.READ && !maySleep)) {
      finish();
      return false;
    }
    if (reporter != null) {
      reporter.begin();
    }
    if (mode == Mode.SNAPSHOT) {
      logsReads = maySleep;
      openSnapshot();
    }
    return true;
  }

  /** For an engine that has another way too: whether this one is in use. The attempt is active. */
  protected boolean mayRun() {
    return true;
  }

  private void openSnapshot() {
    Snapshot opened = new Snapshot(snapshotSize);
    snapshot = opened;
    if (reporter == null) {
      readFrom(snapshots.open(opened));
      return;
    }
    // The observer must hear of it before any later commit, to keep the values that those replace.
    synchronized (clock) {
      readFrom(snapshots.open(opened));
      reporter.observer.extend(reporter.order.get());
    }
  }

  private void readFrom(long version) {
    readVersion = version;
    readLimit = certain ? ALWAYS_LOAD : LockWord.lastReadableAt(version);
  }

  // Accesses.

  @Override
  protected final void load(Cell cell) {
    for (int round = 0; ; round++) {
      long word = cell.word();
      cell.copyTo(value);
      if (cell.word() == word && LockWord.isReadableAt(word, readVersion)) {
        log(cell);
        if (!certain || LockWord.tryReserve(cell, word)) {
          return;
        }
      } else if (tryLoadSaved(cell)) {
        return;
      } else if (LockWord.isLocked(word)) {
        if (!backoff.awaitLock(round, certain || snapshot != null)) {
          throw context.conflict(cell, READ_CONFLICT);
        }
      } else if (!LockWord.isReadableAt(word, readVersion)) {
        extendTo(cell);
      }
    }
  }

  private boolean tryLoadSaved(Cell cell) {
    Value saved = snapshot == null ? null : snapshot.find(cell);
    if (saved != null) {
      value.copy(saved);
      log(cell);
    }
    return saved != null;
  }

  private void log(Cell cell) {
    if (logsReads) {
      // Spares a long attempt the rest of its work, if it could not then commit a write.
      if (reads.isAtMilestone() && snapshot == null && !clock.isStillAt(readVersion)) {
        validate(READ_CONFLICT);
      }
      reads.add(cell);
    }
  }

  private void extendTo(Cell newer) {
    if (!certain && (!logsReads || ++extensions > MAX_EXTENSIONS)) {
      throw context.conflict(newer, READ_CONFLICT);
    }
    extend(READ_CONFLICT);
  }

  private void extend(AbortCause otherwise) {
    // The clock comes first: a commit that validation misses then has a later version than this.
    long now = clock.seal();
    long latestPlace = reporter == null ? 0 : reporter.order.get();
    validate(otherwise);
    readFrom(now);
    if (reporter != null) {
      reporter.observer.extend(latestPlace);
    }
  }

  /** Throws if a cell that was read has changed since the read version, or is about to. */
  private void validate(AbortCause cause) {
    Cell changed = certain ? null : reads.findAbove(readLimit, ownLock);
    if (changed != null) {
      throw context.conflict(changed, cause);
    }
  }

  @Override
  public final boolean defersAdditions() {
    return true;
  }

  // Committing.

  /** Does what the three steps below do, for an attempt that meets nothing in its way. */
  @Override
  public final boolean tryCommitQuickly() {
    if (!logsReads) {
      participant.leaveEntered();
      return true;
    }
    Write newest = writes.newest();
    if (newest != null) {
      if (tryLockWrites(newest) != null || locksWatchedCell) {
        return false;
      }
      if (hasAdditions) {
        resolveAdditions();
        hasAdditions = false;
      }
      writeVersion = versions.next(extensions > 0);
      validate(COMMIT_CONFLICT);
      saveForSnapshots(newest);
      committed = true;
      publishWrites(newest, false);
      committed = false;
    }
    participant.leaveEntered();
    extensions = 0;
    writes.clear();
    reads.clear();
    return true;
  }

  @Override
  public final void prepare() {
    Write newest = writes.newest();
    if (newest == null) {
      super.prepare();
      return;
    }
    lockWrites(newest);
    if (hasAdditions) {
      resolveAdditions();
    }
    super.prepare();
    takeWriteVersion();
    validate(COMMIT_CONFLICT);
  }

  @Override
  public final void commit() {
    Write newest = writes.newest();
    if (!committed && newest != null) {
      saveForSnapshots(newest);
    }
    committed = true;
    if (reporter != null) {
      // The recorded attempt must contain a write-back and precede the unlocking.
      writes.writeBack();
      reporter.commit(newest == null ? 0 : place);
    }
  }

  private void saveForSnapshots(Write newest) {
    if (snapshots.anyOpen()) {
      snapshots.saveBefore(newest, writeVersion);
    }
  }

  /** Takes the locks in any order. Only the certain attempt keeps any while it waits. */
  private void lockWrites(Write newest) {
    int round = 0;
    for (Cell taken = tryLockWrites(newest); taken != null; taken = tryLockWrites(newest)) {
      if (!certain) {
        unlockWrites();
      }
      do {
        // A reservation lasts as long as the certain attempt, and this one can queue behind that.
        boolean reserved = !certain && LockWord.isReserved(taken.word());
        if (reserved || !backoff.awaitLock(round++, certain)) {
          throw context.conflict(taken, COMMIT_CONFLICT);
        }
      } while (LockWord.isLocked(taken.word()));
    }
  }

  /** Returns null, or a cell that could not be locked. */
  private @Nullable Cell tryLockWrites(Write newest) {
    for (Write write = newest; write != null; write = write.previous) {
      if (!write.locked) {
        Cell cell = write.cell();
        long word = cell.word();
        if (!LockWord.tryLock(
            cell, word, word <= readLimit ? ownLock : LockWord.UNSIGNED, certain)) {
          return cell;
        }
        write.word = word;
        write.locked = true;
        locksWatchedCell |= (word & Cell.WATCHED) != 0;
      }
    }
    return null;
  }

  private void unlockWrites() {
    for (Write write = writes.newest(); write != null; write = write.previous) {
      if (write.locked) {
        LockWord.unlock(write.cell(), write.word);
        write.locked = false;
      }
    }
  }

  private void resolveAdditions() {
    if (reporter != null) {
      // To the observer they are reads, which must fit the others.
      extend(COMMIT_CONFLICT);
    }
    for (Write write = writes.newest(); write != null; write = write.previous) {
      if (write.isAddition()) {
        BitsCell cell = (BitsCell) write.cell();
        // Plain: taking the lock has acquired the last commit to the cell.
        write.bits = reportedSum(cell, cell.bits, write.bits);
        write.object = null;
      }
    }
  }

  private void takeWriteVersion() {
    if (reporter == null) {
      writeVersion = versions.next(extensions > 0);
      return;
    }
    // A snapshot must have the same commits before it in both orders.
    synchronized (clock) {
      place = reporter.order.incrementAndGet();
      writeVersion = versions.next(extensions > 0);
    }
  }

  // Ending.

  @Override
  public final void finish() {
    if (committed) {
      publishWrites(writes.newest(), locksWatchedCell);
    } else {
      unlockWrites();
    }
    if (certain) {
      giveUpCertainty();
    }
    if (snapshot != null) {
      snapshots.close(snapshot);
      snapshotSize = snapshot.sizeForNext();
      snapshot = null;
    }
    participant.leave();
    super.finish();
    committed = false;
    locksWatchedCell = false;
    extensions = 0;
  }

  private void publishWrites(@Nullable Write newest, boolean anyWatched) {
    WriteSet writes = this.writes;
    long version = writeVersion;
    for (Write write = newest; write != null; write = write.previous) {
      if (write.locked) {
        Cell cell = write.cell();
        write.writeBack();
        LockWord.publish(
            cell, version, anyWatched && cell.isWatched() && context.notifyWatchers(cell));
        write.locked = false;
      }
      // Spares the set a pass of its own.
      writes.pop(write);
    }
  }

  private void giveUpCertainty() {
    // Once the turn is over, any reservation on these cells is another attempt's.
    if (certainty.isCurrent(certainTurn)) {
      for (int i = 0; i < reads.size(); i++) {
        LockWord.cancelReservation(reads.cell(i));
      }
      certainty.leave(certainTurn);
    }
    certain = false;
  }

  @Override
  protected final boolean watch(Cell cell) {
    return LockWord.tryWatch(cell, readVersion);
  }

  @Override
  public final void trace(Cell cell) {
    unlockWrites();
    // The winner may be committing still, and has then yet to sign.
    for (int spin = 0;
        spin < Backoff.LOCK_SPINS && !LockWord.tryWatch(cell, LockWord.MAX_VERSION);
        spin++) {
      Thread.onSpinWait();
    }
  }

  @Override
  public final void backOff() {
    backoff.afterLoss();
  }
}
