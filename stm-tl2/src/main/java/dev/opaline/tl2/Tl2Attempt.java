package dev.opaline.tl2;

import dev.opaline.engine.Attempt;
import dev.opaline.engine.BitsCell;
import dev.opaline.engine.Cell;
import dev.opaline.engine.Memory;
import dev.opaline.engine.ObjectCell;
import dev.opaline.engine.ReadSet;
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
 * <p>Two things go beyond the paper. An attempt that meets a newer cell moves its snapshot forward,
 * if all that it has read still holds. And a read-only block first runs with no read set, since it
 * has nothing to validate unless it has to move.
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
  private final Participant participant;
  private final ReadSet reads = new ReadSet();

  private long readVersion;
  private boolean logsReads;
  private int extensions;

  /** The first this many cells of the write set are locked by this attempt. */
  private int locked;

  /** The version of the values that have been written back, or 0 until then. */
  private long publishedVersion;

  Tl2Attempt(Memory memory, VersionClock clock, Participant participant) {
    super(memory);
    this.clock = clock;
    this.participant = participant;
  }

  @Override
  protected void start(boolean readOnly, int failures) {
    if (failures > 0) {
      Backoff.pause(failures);
    }
    logsReads = !readOnly || failures > 0;
    extensions = 0;
    participant.enter();
    readVersion = clock.now();
    reportBegin(readVersion);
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
    if (logsReads) {
      reads.add(cell);
    }
    return true;
  }

  private void catchUpWith(Cell cell) {
    long word = LockWord.load(cell);
    for (int spin = 0; LockWord.isLocked(word) && spin < LOCK_SPINS; spin++) {
      Thread.onSpinWait();
      word = LockWord.load(cell);
    }
    if (LockWord.isLocked(word) || (LockWord.version(word) > readVersion && !tryExtend())) {
      throw conflict();
    }
  }

  private boolean tryExtend() {
    // The clock comes first: a commit that validation misses then has a later version than this.
    long now = clock.now();
    if (!logsReads || ++extensions > MAX_EXTENSIONS || !readsStillHold()) {
      return false;
    }
    readVersion = now;
    if (observer != null) {
      observer.extend(now);
    }
    return true;
  }

  @Override
  protected boolean tryCommit() {
    if (writes.size() == 0) {
      reportCommit(0);
      return true;
    }
    if (!lockWriteSet()) {
      return false;
    }
    long writeVersion = clock.tick();
    // Versions are unique, so the very next one means that nobody has committed since the snapshot.
    if (writeVersion != readVersion + 1 && !readsStillHold()) {
      return false;
    }
    publishedVersion = writeVersion;
    for (int entry = 0; entry < writes.size(); entry++) {
      writes.writeBack(entry);
    }
    reportCommit(writeVersion);
    return true;
  }

  /** Takes the locks in any order. That cannot deadlock, because no wait is unbounded. */
  private boolean lockWriteSet() {
    int spins = 0;
    while (locked < writes.size()) {
      if (LockWord.tryLock(writes.cell(locked))) {
        locked++;
      } else if (++spins > LOCK_SPINS) {
        return false;
      } else {
        Thread.onSpinWait();
      }
    }
    return true;
  }

  /** Whether no cell that was read has changed since the snapshot, or is about to. */
  private boolean readsStillHold() {
    for (int i = 0; i < reads.size(); i++) {
      Cell cell = reads.cell(i);
      long word = LockWord.load(cell);
      if (LockWord.version(word) > readVersion || (LockWord.isLocked(word) && !holdsLock(cell))) {
        return false;
      }
    }
    return true;
  }

  /** Validation runs with all of the write set locked, or with none of it. */
  private boolean holdsLock(Cell cell) {
    return locked > 0 && writes.contains(cell);
  }

  @Override
  protected void finish() {
    for (; locked > 0; locked--) {
      Cell cell = writes.cell(locked - 1);
      if (publishedVersion == 0) {
        LockWord.unlock(cell);
      } else {
        LockWord.publish(cell, publishedVersion);
      }
    }
    publishedVersion = 0;
    participant.leave();
    reads.clear();
  }
}
