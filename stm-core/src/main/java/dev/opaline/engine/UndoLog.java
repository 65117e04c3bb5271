package dev.opaline.engine;

import static java.util.Objects.requireNonNull;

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

  private @Nullable Write[] entries = new Write[INITIAL_CAPACITY];
  private long[] bits = new long[INITIAL_CAPACITY];
  private @Nullable Object[] objects = new Object[INITIAL_CAPACITY];
  private int size;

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
  void save(Write write) {
    if (depth == 0 || write.index >= entriesAt[depth - 1] || isSavedInInnermostBlock(write)) {
      return;
    }
    if (size == objects.length) {
      entries = Arrays.copyOf(entries, 2 * size);
      bits = Arrays.copyOf(bits, 2 * size);
      objects = Arrays.copyOf(objects, 2 * size);
    }
    entries[size] = write;
    bits[size] = write.bits;
    objects[size] = write.object;
    write.savedAt = size++;
  }

  /** Restores, newest first, the values saved since a savepoint. */
  void replay(int savepoint) {
    while (size > savedAt[savepoint]) {
      int last = size - 1;
      Write write = requireNonNull(entries[last]);
      write.bits = bits[last];
      write.object = objects[last];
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

  private boolean isSavedInInnermostBlock(Write write) {
    int index = write.savedAt;
    return index >= savedAt[depth - 1] && index < size && entries[index] == write;
  }
}
