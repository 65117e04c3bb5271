package dev.opaline.tl2;

import dev.opaline.engine.Cell;

/**
 * A cell's version and write lock, in one word. Locking leaves the version in place.
 *
 * <pre>
 *   bit  63 .. 1   0
 *        version   LOCKED
 * </pre>
 */
final class LockWord {
  private static final long LOCKED = 1;
  private static final int VERSION_SHIFT = 1;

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

  static boolean tryLock(Cell cell) {
    long word = load(cell);
    // Volatile: the lock is visible before the clock ticks, and before the value changes.
    return !isLocked(word) && Cell.WORD.compareAndSet(cell, word, word | LOCKED);
  }

  /** Unlocks a cell whose value has changed. */
  static void publish(Cell cell, long writeVersion) {
    // Release: a reader that sees the new version sees the new value.
    Cell.WORD.setRelease(cell, writeVersion << VERSION_SHIFT);
  }

  /** Unlocks a cell whose value has not changed. */
  static void unlock(Cell cell) {
    // Release: passes on to readers the edge from the last commit, which tryLock acquired.
    Cell.WORD.setRelease(cell, load(cell) & ~LOCKED);
  }
}
