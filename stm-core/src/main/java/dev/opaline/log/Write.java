package dev.opaline.log;

import dev.opaline.cell.Cell;
import dev.opaline.cell.Value;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a {@link WriteSet}: the value that a cell will get. Entries are used again.
 *
 * <p>They are objects, and linked, because following a link takes far fewer instructions than a
 * checked index into parallel arrays.
 */
public final class Write extends Value {
  /** As the object of a write, says that its bits are to be added to the cell's. */
  public static final Object ADDITION = new Object();

  /** The entry before this one in the set. */
  public final @Nullable Write previous;

  /** For the engine: whether it has locked the cell. It must clear this before the attempt ends. */
  public boolean locked;

  /** For the engine: the word that its lock has replaced. */
  public long word;

  final int index;

  /** The index of the next older entry in this one's hash bucket, or 0. */
  int collision;

  /** Null while the entry is not in the set. */
  @Nullable
  Cell cell;

  Write(int index, @Nullable Write previous) {
    this.index = index;
    this.previous = previous;
  }

  @SuppressWarnings("NullAway") // Engines meet only entries that are in the set.
  public Cell cell() {
    return cell;
  }

  public boolean isAddition() {
    return object == ADDITION;
  }

  /** Stores the value in the cell. The caller has shut out all other writers. */
  public void writeBack() {
    cell().store(bits, object);
  }
}
