package dev.opaline.cell;

import dev.opaline.wait.VarHandles;
import dev.opaline.wait.WaitList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A ref as an engine sees it: a value, and beside it one word. Sharing a cache line with the value
 * makes the word nearly free to read.
 */
public abstract sealed class Cell permits BitsCell, ObjectCell {
  /** A {@code long} that starts at 0. All but its lowest bit is the engine's. */
  public static final VarHandle WORD = VarHandles.find(MethodHandles.lookup(), "word", long.class);

  /** The bit of the word which says that someone may want to hear of the next commit. */
  public static final long WATCHED = 1;

  private static final VarHandle DETAILS =
      VarHandles.find(MethodHandles.lookup(), "details", Details.class);
  private static final VarHandle HASH = VarHandles.find(MethodHandles.lookup(), "hash", int.class);

  /** Spares the logs the identity hash, whose first use on an object calls into the VM. */
  private int hash;

  /** Shared with other cells until this one needs its own, and then never changed. */
  private Details details;

  private long word;

  Cell(Details details) {
    this.hash = details.origin.nextHash();
    this.details = details;
  }

  /** Stands for the memory that the cell belongs to. */
  public final Object owner() {
    return this instanceof BitsCell cell ? cell.owner : details.owner;
  }

  public final int hash() {
    return hash;
  }

  public final long word() {
    // Volatile: a load of the value that follows gets the value that went with this word or a later
    // one. Acquire would do for that, but an engine also needs its locks, its clock and this load
    // in one total order.
    return (long) WORD.getVolatile(this);
  }

  /** For a caller that has shut out all other transactions, or all but those that sleep later. */
  public final boolean isWatched() {
    return (word & WATCHED) != 0;
  }

  /** Whether a transaction sleeps on this cell, or did a moment ago. */
  public final boolean hasSleepers() {
    WaitList list = (word() & WATCHED) == 0 ? null : details().waitListIfAny();
    return list != null && !list.isEmpty();
  }

  /** For a caller whose engine gives the rest of the word no meaning for now. */
  public final void setWatched(boolean watched) {
    // Opaque: readers that sleep at the same time store the same word, which must not tear. The
    // engine's own hand-over of the cell orders it before the next writer's look.
    WORD.setOpaque(this, watched ? word() | WATCHED : word() & ~WATCHED);
  }

  /** Copies the value, as {@link BitsCell#acquireBits} reads it. */
  public final void copyTo(Value copy) {
    if (this instanceof BitsCell cell) {
      copy.bits = cell.acquireBits();
      copy.object = null;
    } else {
      copy.object = ((ObjectCell) this).acquireObject();
      copy.bits = 0;
    }
  }

  /**
   * Stores a value, as {@link BitsCell#releaseBits} does. The caller has shut out other writers.
   */
  public final void store(long bits, @Nullable Object object) {
    if (this instanceof BitsCell cell) {
      cell.releaseBits(bits);
    } else {
      ((ObjectCell) this).releaseObject(object);
    }
  }

  /**
   * Has the processor fetch this cell's cache line for writing, while the block runs on. Otherwise
   * a commit waits for each of its lines in turn. Java has no prefetch, so this stores the hash
   * that is already there.
   */
  public final void prefetchForWrite() {
    // Opaque only to keep the store from being compiled away.
    HASH.setOpaque(this, hash);
  }

  /** What the observer knows this cell by, or null if there is no observer. */
  public final @Nullable Object token() {
    return details.token;
  }

  /** The cell's own details, which the first call makes. */
  public final Details details() {
    // Volatile, here and in the exchange: all threads get the same details, fully built.
    Details present = (Details) DETAILS.getVolatile(this);
    if (!present.shared) {
      return present;
    }
    Details made = present.copy();
    Details found = (Details) DETAILS.compareAndExchange(this, present, made);
    return found == present ? made : found;
  }

  /** An arbitrary total order that never changes. */
  public static int compare(Cell one, Cell other) {
    if (one.hash != other.hash || one == other) {
      return Integer.compare(one.hash, other.hash);
    }
    return Long.compare(one.details().serial(), other.details().serial());
  }

  /** The name that the user gave, or one made up. */
  public final String name() {
    String name = details.name();
    return name == null ? "ref@" + Integer.toHexString(hash) : name;
  }

  /** The value as it lies there now, boxed, for a person to look at. It may be uncommitted. */
  public abstract @Nullable Object peek();

  @Override
  public final String toString() {
    return name() + "=" + Glimpse.of(this);
  }
}
