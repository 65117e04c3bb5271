package dev.opaline.tl2.engine;

import dev.opaline.cell.Cell;

/**
 * A cell's version, write lock and flags, in one word. A locked word is changed only by the holder
 * of the lock, who keeps the word that it replaced.
 *
 * <pre>
 *   bit  63   62       61 .. 2     1          0
 *        0    0        version     RESERVED   WATCHED
 *        0    LOCKED   signature   RESERVED   WATCHED
 * </pre>
 *
 * <p>WATCHED is as on every engine. RESERVED says that the one certain attempt has read the cell,
 * so that no other may write it. Readers ignore both.
 */
final class LockWord {
  static final long MAX_VERSION = (1L << 60) - 1;

  private static final long WATCHED = Cell.WATCHED;
  private static final long RESERVED = 2;
  private static final long FLAGS = RESERVED | WATCHED;
  private static final int VERSION_SHIFT = 2;

  /** Above the version, so that one comparison finds a word that is either locked or too new. */
  private static final long LOCKED = 1L << 62;

  /** A lock that no attempt recognizes as its own. */
  static final long UNSIGNED = LOCKED;

  private LockWord() {}

  /** A lock with a signature, which is positive. */
  static long signedBy(long signature) {
    return LOCKED | signature << VERSION_SHIFT;
  }

  static boolean isLocked(long word) {
    return (word & LOCKED) != 0;
  }

  static boolean isReserved(long word) {
    return (word & RESERVED) != 0;
  }

  /** The greatest word that is unlocked and no newer than a read version. */
  static long lastReadableAt(long readVersion) {
    return readVersion << VERSION_SHIFT | FLAGS;
  }

  static boolean isReadableAt(long word, long readVersion) {
    return word >>> VERSION_SHIFT <= readVersion;
  }

  /**
   * Locks a cell that still has this word, if that is free and not reserved for another attempt.
   */
  static boolean tryLock(Cell cell, long word, long lock, boolean holdsReservations) {
    long obstacles = holdsReservations ? LOCKED : LOCKED | RESERVED;
    // Volatile: the lock is visible before the clock ticks, and before the value changes.
    return (word & obstacles) == 0 && Cell.WORD.compareAndSet(cell, word, lock | (word & FLAGS));
  }

  /** Unlocks a cell whose value has changed. */
  static void publish(Cell cell, long writeVersion, boolean watched) {
    // Release: a reader that sees the new version sees the new value.
    Cell.WORD.setRelease(cell, writeVersion << VERSION_SHIFT | (watched ? WATCHED : 0));
  }

  /** Gives a cell whose value has not changed the word that it had before it was locked. */
  static void unlock(Cell cell, long word) {
    // Release: passes on to readers the edge from the last commit, which tryLock acquired.
    Cell.WORD.setRelease(cell, word);
  }

  /** Marks a cell as watched, unless it is locked or newer than a read version. */
  static boolean tryWatch(Cell cell, long readVersion) {
    while (true) {
      // Volatile, as are the sleeper's joining the wait list before and a committer's lock and look
      // at that list after. So a commit that this load misses finds the flag and the sleeper.
      long word = (long) Cell.WORD.getVolatile(cell);
      if (!isReadableAt(word, readVersion)) {
        return false;
      }
      if ((word & WATCHED) != 0 || Cell.WORD.compareAndSet(cell, word, word | WATCHED)) {
        return true;
      }
    }
  }

  /** Reserves a cell, if it still has this unlocked word. */
  static boolean tryReserve(Cell cell, long word) {
    // Volatile: of this and a rival's tryLock, the later one sees the earlier and fails.
    return (word & RESERVED) != 0 || Cell.WORD.compareAndSet(cell, word, word | RESERVED);
  }

  static void cancelReservation(Cell cell) {
    if ((cell.word() & RESERVED) != 0) {
      // Atomic, to keep a flag that a sleeper sets meanwhile. Volatile, so that the next writer
      // ticks after the reserving attempt did.
      Cell.WORD.getAndBitwiseAnd(cell, ~RESERVED);
    }
  }
}
