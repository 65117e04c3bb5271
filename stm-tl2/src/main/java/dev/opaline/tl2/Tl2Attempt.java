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
import dev.opaline.engine.Turnstile;
import dev.opaline.fences.Participant;
import org.jspecify.annotations.Nullable;

/**
 * TL2, as in section 7 of Khyzha, Attiya, Gotsman and Rinetzky, "Safe Privatization in
 * Transactional Memory".
 *
 * <p>An attempt reads the state as it was at {@link #readVersion}. To commit, it locks the cells
 * that it writes, takes a {@code writeVersion}, checks that nothing it read has changed, and writes
 * back. Writers are serialized at their {@code writeVersion}, all other attempts at their last
 * {@code readVersion}.
 *
 * <p>Three things go beyond the paper. An attempt that meets a newer cell moves its snapshot
 * forward, if all that it has read still holds. A read-only block first runs with no read set,
 * since it has nothing to validate unless it has to move. And one attempt at a time can be
 * <em>certain</em>: it reserves each cell that it reads, no other can lock a reserved cell, and so
 * its reads always hold. It waits for locks where others give way, which is what ends the wait.
 *
 * <h2>Why a load is right under the Java memory model</h2>
 *
 * <p>A committer does: lock (volatile), tick (volatile), store the value (release), unlock
 * (release). A reader does: read the clock (volatile), load the word, the value, and the word again
 * (each acquire). If the reader's value is <em>newer</em> than its first word, it has acquired a
 * store that followed the lock, so its second word is that lock or later and differs from the
 * first. Its value cannot be <em>older</em>, because the first word acquired the unlock that
 * followed the store. And the first word is not stale: a commit at or below {@code readVersion}
 * locked before it ticked, and the reader's look at the clock acquired that tick.
 */
final class Tl2Attempt extends Attempt {
  /** How often to look at a locked word before giving way. Commits hold their locks briefly. */
  private static final int LOCK_SPINS = 64;

  /** Each extension goes over the read set, so a bound keeps an attempt's time linear. */
  private static final int MAX_EXTENSIONS = 32;

  private final VersionClock clock;
  private final Turnstile certainty;
  private final Participant participant;

  private long readVersion;
  private boolean logsReads;
  private boolean certain;
  private int extensions;

  /** The first this many cells of the write set are locked by this attempt. */
  private int locked;

  /** The version of the values that have been written back, or 0 until then. */
  private long publishedVersion;

  Tl2Attempt(Memory memory, VersionClock clock, Turnstile certainty, Participant participant) {
    super(memory);
    this.clock = clock;
    this.certainty = certainty;
    this.participant = participant;
  }

  @Override
  protected void start(Mode mode, @Nullable Declaration declaration) {
    logsReads = mode != Mode.GLANCE;
    certain = mode == Mode.CERTAIN;
    extensions = 0;
    if (certain) {
      certainty.enter(this);
    }
    participant.enter();
    readVersion = clock.now();
    if (reporter != null) {
      reporter.begin(readVersion);
    }
  }

  @Override
  protected long loadBits(BitsCell cell) {
    while (true) {
      long word = LockWord.load(cell);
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
      long word = LockWord.load(cell);
      // Acquire: the second look at the word must not move above the value's load.
      Object object = ObjectCell.VALUE.getAcquire(cell);
      if (confirmLoad(cell, word)) {
        return object;
      }
    }
  }

  /** Whether the value loaded after this word is the snapshot's. If not, prepares another try. */
  private boolean confirmLoad(Cell cell, long word) {
    if (LockWord.load(cell) != word || !LockWord.isReadableAt(word, readVersion)) {
      catchUpWith(cell);
      return false;
    }
    if (!logsReads) {
      return true;
    }
    reads.add(cell);
    return !certain || LockWord.tryReserve(cell, word);
  }

  private void catchUpWith(Cell cell) {
    long word = LockWord.load(cell);
    for (int spins = 0; LockWord.isLocked(word); word = LockWord.load(cell)) {
      if (!waitForLock(++spins)) {
        throw conflict(cell, READ_CONFLICT);
      }
    }
    if (LockWord.version(word) > readVersion) {
      extendTo(cell);
    }
  }

  private void extendTo(Cell newer) {
    // The clock comes first: a commit that validation misses then has a later version than this.
    long now = clock.now();
    if (!certain) {
      Cell changed = logsReads && ++extensions <= MAX_EXTENSIONS ? changedRead() : newer;
      if (changed != null) {
        throw conflict(changed, READ_CONFLICT);
      }
    }
    readVersion = now;
    if (reporter != null) {
      reporter.extend(now);
    }
  }

  @Override
  protected boolean tryCommit() {
    if (writes.size() > 0) {
      if (!lockWriteSet()) {
        return false;
      }
      long writeVersion = clock.tick();
      // Versions are unique, so the very next one means that nobody has committed in between.
      Cell changed = certain || writeVersion == readVersion + 1 ? null : changedRead();
      if (changed != null) {
        lose(changed, COMMIT_CONFLICT);
        return false;
      }
      publishedVersion = writeVersion;
      writes.writeBack();
    }
    if (reporter != null) {
      reporter.commit(publishedVersion);
    }
    return true;
  }

  /** Takes the locks in any order. That cannot deadlock: only one attempt waits without bound. */
  private boolean lockWriteSet() {
    int spins = 0;
    while (locked < writes.size()) {
      Cell cell = writes.cell(locked);
      if (LockWord.tryLock(cell, certain)) {
        locked++;
      } else if (!waitForLock(++spins)) {
        lose(cell, COMMIT_CONFLICT);
        return false;
      }
    }
    return true;
  }

  /** Pauses for a lock's holder, or returns false if it is time to give way. */
  private boolean waitForLock(int spins) {
    if (spins <= LOCK_SPINS) {
      Thread.onSpinWait();
      return true;
    }
    if (certain) {
      Backoff.pause(spins - LOCK_SPINS);
    }
    return certain;
  }

  /** Returns a cell that was read and has changed since the snapshot, or is about to. */
  private @Nullable Cell changedRead() {
    for (int i = 0; i < reads.size(); i++) {
      Cell cell = reads.cell(i);
      long word = LockWord.load(cell);
      if (LockWord.version(word) > readVersion || (LockWord.isLocked(word) && !holdsLock(cell))) {
        return cell;
      }
    }
    return null;
  }

  /** Validation runs with all of the write set locked, or with none of it. */
  private boolean holdsLock(Cell cell) {
    return locked > 0 && writes.contains(cell);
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
    Backoff.pause(failures);
  }

  @Override
  protected void finish() {
    boolean watched = false;
    for (; locked > 0; locked--) {
      Cell cell = writes.cell(locked - 1);
      if (publishedVersion == 0) {
        LockWord.unlock(cell);
      } else {
        watched |= LockWord.publish(cell, publishedVersion);
      }
    }
    publishedVersion = 0;
    if (certain) {
      giveUpCertainty();
    }
    participant.leave();
    if (watched) {
      writes.wakeSleepers();
    }
  }

  private void giveUpCertainty() {
    for (int i = 0; i < reads.size(); i++) {
      LockWord.cancelReservation(reads.cell(i));
    }
    certainty.leave();
  }
}
