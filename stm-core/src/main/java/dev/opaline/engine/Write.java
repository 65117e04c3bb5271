package dev.opaline.engine;

import org.jspecify.annotations.Nullable;

/**
 * An entry of a {@link WriteSet}: the value that a cell will get. Entries are used again.
 *
 * <p>They are objects, and linked, because following a link takes far fewer instructions than a
 * checked index into parallel arrays.
 */
public final class Write {
  /** The entry before this one in the set. */
  public final @Nullable Write previous;

  /** For the engine: whether it has locked the cell. It must clear this before the attempt ends. */
  public boolean locked;

  final int index;

  /** The index of the next older entry in this one's hash bucket, or 0. */
  int collision;

  /** Null while the entry is not in the set. */
  @Nullable
  Cell cell;

  long bits;

  @Nullable
  Object object;

  /** Where the {@link UndoLog} last saved it. Never cleared: the log must agree. */
  int savedAt;

  Write(int index, @Nullable Write previous) {
    this.index = index;
    this.previous = previous;
  }

  @SuppressWarnings("NullAway") // Engines meet only entries that are in the set.
  public Cell cell() {
    return cell;
  }

  public long bits() {
    return bits;
  }

  public @Nullable Object object() {
    return object;
  }

  /** Stores the value in the cell. The caller has shut out all other writers. */
  public void writeBack() {
    // Release: a reader that gets this value also sees what the engine did to claim the cell, and
    // the fields of an object that the transaction built.
    if (cell instanceof ObjectCell<?> objectCell) {
      ObjectCell.VALUE.setRelease(objectCell, object);
    } else {
      BitsCell.VALUE.setRelease((BitsCell) cell, bits);
    }
  }
}
