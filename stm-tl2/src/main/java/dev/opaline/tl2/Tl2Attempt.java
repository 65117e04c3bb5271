package dev.opaline.tl2;

import static dev.opaline.AbortCause.COMMIT_CONFLICT;
import static dev.opaline.AbortCause.READ_CONFLICT;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.BitsCell;
import dev.opaline.engine.Cell;
import dev.opaline.engine.Declaration;
import dev.opaline.engine.Memory;
import dev.opaline.engine.Mode;
import dev.opaline.engine.ObjectCell;
import dev.opaline.engine.ReadSet;
import dev.opaline.engine.Reporter;
import dev.opaline.engine.Turnstile;
import dev.opaline.engine.Write;
import dev.opaline.engine.WriteSet;
import dev.opaline.fences.Participant;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * TL2, as in section 7 of Khyzha, Attiya, Gotsman and Rinetzky, "Safe Privatization in
 * Transactional Memory".
 *
 * <p>An attempt reads the state as it was at {@link #readVersion}. To commit, it locks the cells
 * that it writes, takes a {@code writeVersion}, checks that nothing it read has changed, and writes
 * back. Writers are serialized at the moment when they hold all their locks, and other attempts at
 * the moment when they took their last {@code readVersion}.
 *
 * <p>Three things go beyond the paper. An attempt that meets a newer cell moves its snapshot
 * forward, if all that it has read still holds. A read-only block first runs with no read set,
 * since it has nothing to validate unless it has to move. And one attempt at a time can be
 * <em>certain</em>: it reserves each cell that it reads, no other can lock a reserved cell, and so
 * its reads always hold. It waits for locks where others give way, which is what ends the wait.
 *
 * <p>Most reads never come here: the cell makes them in the same way, on this attempt's
 * {@link #pass}.
 *
 * <h2>Why a load is right under the Java memory model</h2>
 *
 * <p>A committer does: lock (volatile), take a version (volatile), store the value (release),
 * unlock (release). A reader does: take a snapshot (volatile), load the word (volatile), the value
 * (acquire), and the word again. If the reader's value is <em>newer</em> than its first word, it
 * has acquired a store that followed the lock, so its second word is that lock or later and differs
 * from the first. Its value cannot be <em>older</em>, because the first word acquired the unlock
 * that followed the store. And the first word is not stale: a commit at or below
 * {@code readVersion} locked, and then saw the clock, before the reader saw it further on, all in
 * the one order of volatile accesses. That order also shows each of two committers' locks to the
 * other, or the earlier one's to the later, when they validate.
 */
final class Tl2Attempt extends Attempt {
  /** How often to look at a locked word before giving way. Commits hold their locks briefly. */
  private static final int LOCK_SPINS = 64;

  /**
   * A lock that outlasts the spins probably belongs to a thread that has lost its processor. A
   * reader would only meet it again, and holds no lock itself, so it parks this often before giving
   * way.
   */
  private static final int LOCK_NAPS = 8;

  /** Each extension goes over the read set, so a bound keeps an attempt's time linear. */
  private static final int MAX_EXTENSIONS = 32;

  /** A read-only block must seal a shared version, so this many commits after one do not share. */
  private static final int TICKS_AFTER_GLANCE = 4;

  /** Nor do this many, after each of several transactions in a row has had to seal one. */
  private static final int TICKS_AT_HOT_SPOT = 256;

  private static final int SEALS_AT_HOT_SPOT = 4;

  private final VersionClock clock;
  private final Turnstile certainty;
  private final Participant participant;
  private final AtomicLong commitOrder;

  private final Backoff backoff = new Backoff();

  /** How many more commits take versions of their own. Sealing costs more than sharing saves. */
  private int ticksLeft = TICKS_AFTER_GLANCE;

  private int sealsInARow;

  private long readVersion;
  private boolean logsReads;
  private boolean certain;
  private int extensions;

  /** Set once the attempt is sure to commit, for {@link #finish} to write back at. Else 0. */
  private long publishedVersion;

  /** Whether a sleeper watches one of the cells that are locked. */
  private boolean watched;

  Tl2Attempt(
      Memory memory,
      VersionClock clock,
      Turnstile certainty,
      Participant participant,
      AtomicLong commitOrder) {
    super(memory);
    this.clock = clock;
    this.certainty = certainty;
    this.participant = participant;
    this.commitOrder = commitOrder;
  }

  @Override
  protected void start(Mode mode, @Nullable Declaration declaration) {
    if (mode == Mode.GLANCE) {
      startGlance();
    } else {
      if (mode == Mode.CERTAIN) {
        certain = true;
        certainty.enter(this);
      }
      startOrdinary();
    }
    if (reporter != null) {
      reporter.begin(commitOrder.get());
    }
  }

  @Override
  protected long pass() {
    return LockWord.lastReadableAt(readVersion);
  }

  @Override
  protected long startOrdinary() {
    logsReads = true;
    extensions = 0;
    participant.enter();
    readVersion = clock.lastSealed();
    return pass();
  }

  @Override
  protected long startGlance() {
    ticksLeft = TICKS_AFTER_GLANCE;
    participant.enter();
    // With no log to extend from, the snapshot must include all that has been committed.
    readVersion = clock.seal();
    return pass();
  }

  @Override
  protected void finishGlance() {
    participant.leaveEntered();
  }

  @Override
  protected long loadBits(BitsCell cell) {
    while (true) {
      long word = cell.word();
      // Acquire: the second look at the word must not move above the value's load.
      long bits = (long) BitsCell.VALUE.getAcquire(cell);
      if (confirmLoad(cell, word)) {
        return bits;
      }
    }
  }

  @Override
  protected @Nullable Object loadObject(ObjectCell<?> cell) {
    while (true) {
      long word = cell.word();
      // Acquire: the second look at the word must not move above the value's load.
      Object object = ObjectCell.VALUE.getAcquire(cell);
      if (confirmLoad(cell, word)) {
        return object;
      }
    }
  }

  /** Whether the value loaded after this word is the snapshot's. If not, prepares another try. */
  private boolean confirmLoad(Cell cell, long word) {
    if (cell.word() != word || !LockWord.isReadableAt(word, readVersion)) {
      catchUpWith(cell);
      return false;
    }
    if (!logsReads) {
      return true;
    }
    boolean looksBack = reads.isAtMilestone() && !certain && !isReadOnly();
    reads.add(cell);
    if (looksBack && !clock.isStillAt(readVersion)) {
      giveUpIfOvertaken();
    }
    return !certain || LockWord.tryReserve(cell, word);
  }

  /** Spares a long attempt the rest of its work, if it could not then commit a write. */
  private void giveUpIfOvertaken() {
    Cell changed = changedRead();
    if (changed != null) {
      throw conflict(changed, READ_CONFLICT);
    }
  }

  private void catchUpWith(Cell cell) {
    long word = cell.word();
    for (int spins = 0; LockWord.isLocked(word); word = cell.word()) {
      if (!waitForLock(++spins, LOCK_SPINS + LOCK_NAPS)) {
        throw conflict(cell, READ_CONFLICT);
      }
    }
    if (LockWord.version(word) > readVersion) {
      extendTo(cell);
    }
  }

  private void extendTo(Cell newer) {
    // The clock comes first: a commit that validation misses then has a later version than this.
    long now = clock.seal();
    long place = reporter == null ? 0 : commitOrder.get();
    if (!certain) {
      Cell changed = logsReads && ++extensions <= MAX_EXTENSIONS ? changedRead() : newer;
      if (changed != null) {
        throw conflict(changed, READ_CONFLICT);
      }
    }
    readVersion = now;
    if (reporter != null) {
      reporter.extend(place);
    }
  }

  @Override
  protected boolean tryCommit() {
    Reporter reporter = this.reporter;
    Write newest = writes.newest();
    if (newest == null) {
      if (reporter != null) {
        reporter.commit(0);
      }
      return true;
    }
    if (!lockWriteSet(newest)) {
      return false;
    }
    long place = reporter == null ? 0 : commitOrder.incrementAndGet();
    long writeVersion = takeVersion();
    Cell changed = certain ? null : changedRead();
    if (changed != null) {
      lose(changed, COMMIT_CONFLICT);
      return false;
    }
    publishedVersion = writeVersion;
    if (reporter != null) {
      // The recorded attempt must contain a write-back and precede the unlocking.
      commitWrites();
      reporter.commit(place);
    }
    return true;
  }

  private long takeVersion() {
    if (ticksLeft > 0) {
      ticksLeft--;
      return clock.tick();
    }
    sealsInARow = extensions == 0 ? 0 : sealsInARow + 1;
    if (sealsInARow >= SEALS_AT_HOT_SPOT) {
      ticksLeft = TICKS_AT_HOT_SPOT;
      sealsInARow = 0;
    }
    return clock.share();
  }

  /**
   * Takes the locks in any order. That cannot deadlock: only one attempt waits without bound.
   *
   * <p>Blocks often write what they have just read. Such a read needs no other validation, if the
   * cell is unchanged when it is locked.
   */
  private boolean lockWriteSet(Write newest) {
    ReadSet reads = this.reads;
    long readVersion = this.readVersion;
    for (Write write = newest; write != null; write = write.previous) {
      Cell cell = write.cell();
      if (LockWord.tryLockUnchanged(cell, readVersion)) {
        write.locked = true;
        reads.forgetIfLast(cell);
      } else if (lockAfterWaiting(cell)) {
        write.locked = true;
        watched |= LockWord.isWatched(cell.word());
      } else {
        return false;
      }
    }
    return true;
  }

  private boolean lockAfterWaiting(Cell cell) {
    for (int spins = 1; !LockWord.tryLock(cell, certain); spins++) {
      if (!waitForLock(spins, LOCK_SPINS)) {
        lose(cell, COMMIT_CONFLICT);
        return false;
      }
    }
    return true;
  }

  /** Pauses for a lock's holder, or returns false if it is time to give way. */
  private boolean waitForLock(int spins, int limit) {
    if (spins > limit && !certain) {
      return false;
    }
    if (spins <= LOCK_SPINS) {
      Thread.onSpinWait();
    } else {
      backoff.nap(spins - LOCK_SPINS);
    }
    return true;
  }

  /** Returns a cell that was read and has changed since the snapshot, or is about to. */
  private @Nullable Cell changedRead() {
    for (int i = 0, count = reads.size(); i < count; i++) {
      Cell cell = reads.cell(i);
      long word = cell.word();
      if (LockWord.version(word) > readVersion || (LockWord.isLocked(word) && !holdsLock(cell))) {
        return cell;
      }
    }
    return null;
  }

  private boolean holdsLock(Cell cell) {
    Write write = writes.find(cell);
    return write != null && write.locked;
  }

  @Override
  protected boolean watchReads() {
    for (int i = 0; i < reads.size(); i++) {
      if (!LockWord.tryWatch(reads.cell(i), readVersion)) {
        return false;
      }
    }
    return true;
  }

  @Override
  protected void backOff(int failures) {
    backoff.pause(failures, turn());
  }

  @Override
  protected void finish() {
    long version = publishedVersion;
    WriteSet writes = this.writes;
    boolean wakes = watched;
    for (Write write = writes.newest(); write != null; write = write.previous) {
      if (write.locked) {
        if (version == 0) {
          LockWord.unlock(write.cell());
        } else {
          write.writeBack();
          LockWord.publish(write.cell(), version);
        }
        write.locked = false;
      }
      if (!wakes) {
        // Spares the set a pass of its own.
        writes.pop(write);
      }
    }
    logsReads = false;
    if (certain) {
      giveUpCertainty();
    }
    participant.leave();
    if (wakes) {
      if (version != 0) {
        writes.wakeSleepers();
      }
      watched = false;
    }
    publishedVersion = 0;
  }

  private void giveUpCertainty() {
    // Without the turnstile, any reservation on these cells is another attempt's.
    if (certainty.isHeld()) {
      for (int i = 0; i < reads.size(); i++) {
        LockWord.cancelReservation(reads.cell(i));
      }
      certainty.leave();
    }
    certain = false;
  }
}
