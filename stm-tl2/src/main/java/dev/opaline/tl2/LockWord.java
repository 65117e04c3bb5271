package dev.opaline.tl2;

import dev.opaline.engine.Cell;

/**
 * A cell's version, write lock and flags, in one word. Locking leaves the rest in place, and a
 * locked word is changed only by the holder of the lock.
 *
 * <pre>
 *   bit  63 .. 3   2          1         0
 *        version   RESERVED   WATCHED   LOCKED
 * </pre>
 *
 * <p>WATCHED says that a transaction may be asleep until the cell is written. RESERVED says that
 * the one certain attempt has read the cell, so that no other may write it. Readers ignore both.
 */
final class LockWord {
  private static final long LOCKED = 1;
  private static final long WATCHED = 2;
  private static final long RESERVED = 4;
  private static final int VERSION_SHIFT = 3;

  private LockWord() {}

  static long load(Cell cell) {
    // Acquire: pairs with the unlock that stored this word, so a load of the value that follows
    // gets that commit's value or a later one.
    return (long) Cell.WORD.getAcquire(cell);
  }

  static boolean isLocked(long word) {
    return (word & LOCKED) != 0;
  }

  static long version(long word) {
    return word >>> VERSION_SHIFT;
  }

  /** Whether the word is unlocked, and no newer than a snapshot. */
  static boolean isReadableAt(long word, long readVersion) {
    return !isLocked(word) && version(word) <= readVersion;
  }

  /** Takes the lock if it is free and the cell is not reserved for another attempt. */
  static boolean tryLock(Cell cell, boolean holdsReservations) {
    long word = load(cell);
    long obstacles = holdsReservations ? LOCKED : LOCKED | RESERVED;
    // Volatile: the lock is visible before the clock ticks, and before the value changes.
    return (word & obstacles) == 0 && Cell.WORD.compareAndSet(cell, word, word | LOCKED);
  }

  /** Unlocks a cell whose value has changed, and tells whether it was watched. */
  static boolean publish(Cell cell, long writeVersion) {
    boolean watched = (load(cell) & WATCHED) != 0;
    // Release: a reader that sees the new version sees the new value.
    Cell.WORD.setRelease(cell, writeVersion << VERSION_SHIFT);
    return watched;
  }

  /** Unlocks a cell whose value has not changed. */
  static void unlock(Cell cell) {
    // Release: passes on to readers the edge from the last commit, which tryLock acquired.
    Cell.WORD.setRelease(cell, load(cell) & ~LOCKED);
  }

  /** Marks a cell as watched, unless it is locked or newer than a snapshot. */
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
    if ((load(cell) & RESERVED) != 0) {
      // Atomic, to keep a flag that a sleeper sets meanwhile. Volatile, so that the next writer
      // ticks after the reserving attempt did.
      Cell.WORD.getAndBitwiseAnd(cell, ~RESERVED);
    }
  }
}
