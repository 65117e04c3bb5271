package dev.opaline.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The open savepoints of a {@link WriteSet}, and the values that nested blocks have overwritten in
 * it. A nested block saves an entry at most once, however often it writes it.
 */
final class UndoLog {
  private static final int INITIAL_CAPACITY = 4;

  /** For each open savepoint, the size that the write set had then. */
  private int[] entriesAt = new int[INITIAL_CAPACITY];

  /** For each open savepoint, the size that this log had then. */
  private int[] savedAt = new int[INITIAL_CAPACITY];

  private int depth;

  private int[] entries = new int[INITIAL_CAPACITY];
  private long[] bits = new long[INITIAL_CAPACITY];
  private @Nullable Object[] objects = new Object[INITIAL_CAPACITY];
  private int size;

  /** For each entry, where it was last saved. Never cleared: {@link #entries} must agree. */
  private int[] lastSaved = new int[INITIAL_CAPACITY];

  int open(int writeSetSize) {
    if (depth == savedAt.length) {
      entriesAt = Arrays.copyOf(entriesAt, 2 * depth);
      savedAt = Arrays.copyOf(savedAt, 2 * depth);
    }
    entriesAt[depth] = writeSetSize;
    savedAt[depth] = size;
    return depth++;
  }

  int entriesAt(int savepoint) {
    return entriesAt[savepoint];
  }

  /** Keeps an entry's value, if a rollback would need it. */
  void save(int entry, long oldBits, @Nullable Object oldObject) {
    if (depth == 0 || entry >= entriesAt[depth - 1] || isSavedInInnermostBlock(entry)) {
      return;
    }
    if (size == objects.length) {
      entries = Arrays.copyOf(entries, 2 * size);
      bits = Arrays.copyOf(bits, 2 * size);
      objects = Arrays.copyOf(objects, 2 * size);
    }
    if (entry >= lastSaved.length) {
      lastSaved = Arrays.copyOf(lastSaved, 2 * entry);
    }
    entries[size] = entry;
    bits[size] = oldBits;
    objects[size] = oldObject;
    lastSaved[entry] = size++;
  }

  /** Restores, newest first, the values saved since a savepoint. */
  void replay(int savepoint, WriteSet writes) {
    while (size > savedAt[savepoint]) {
      int last = size - 1;
      writes.restore(entries[last], bits[last], objects[last]);
      objects[last] = null;
      size = last;
    }
  }

  void close(int savepoint) {
    depth = savepoint;
    while (depth == 0 && size > 0) {
      objects[--size] = null;
    }
  }

  private boolean isSavedInInnermostBlock(int entry) {
    if (entry >= lastSaved.length) {
      return false;
    }
    int index = lastSaved[entry];
    return index >= savedAt[depth - 1] && index < size && entries[index] == entry;
  }
}
