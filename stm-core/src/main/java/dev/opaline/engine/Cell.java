package dev.opaline.engine;

import static java.util.Objects.requireNonNull;

import dev.opaline.observer.Observer;
import dev.opaline.observer.ValueType;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A ref as an engine sees it: a value, and beside it one word whose meaning the engine chooses.
 * Sharing a cache line with the value makes the word nearly free to read.
 */
public abstract sealed class Cell permits BitsCell, ObjectCell {
  /** The engine's word, a {@code long} that starts at 0 and is never negative. */
  public static final VarHandle WORD = handle(MethodHandles.lookup(), "word", long.class);

  private static final VarHandle DETAILS = handle(MethodHandles.lookup(), "details", Details.class);

  private static final VarHandle HASH = handle(MethodHandles.lookup(), "hash", int.class);

  /** Spares write sets the identity hash, whose first use on an object calls into the VM. */
  int hash;

  /** The memory's {@link Memory#noDetails} until the cell needs its own, and then never changed. */
  private Details details;

  @SuppressWarnings("UnusedVariable") // Through WORD.
  private long word;

  Cell(Memory memory, @Nullable Name name, ValueType type, long bits, @Nullable Object object) {
    this.hash = memory.hashes.next();
    Observer observer = memory.observer;
    Object token = observer == null
        ? null
        : observer.refCreated(name == null ? null : name.toString(), type, bits, object);
    this.details =
        name == null && token == null ? memory.noDetails : new Details(memory, name, token);
  }

  final Memory memory() {
    return details.memory;
  }

  public final long word() {
    // Volatile: a load of the value that follows gets the value that went with this word or a later
    // one. Acquire would do for that, but an engine also needs its locks, its clock and this load
    // in one total order.
    return (long) WORD.getVolatile(this);
  }

  /**
   * Has the processor fetch this cell's cache line for writing, while the block runs on. Otherwise
   * a commit waits for each of its lines in turn. Java has no prefetch, so this stores the hash
   * that is already there.
   */
  final void prefetchForWrite() {
    // Opaque only to keep the store from being compiled away.
    HASH.setOpaque(this, hash);
  }

  /** What the observer knows this cell by. There must be an observer. */
  final Object token() {
    return requireNonNull(details.token);
  }

  /** The one object that the engine keeps with this cell, made at the first call. */
  public final Object attachment(Supplier<?> factory) {
    return details().attachment(factory);
  }

  final WaitList waitList() {
    return details().waitList();
  }

  final void wakeSleepers() {
    // Volatile: finds the details that a sleeper made before it began to watch this cell.
    ((Details) DETAILS.getVolatile(this)).wakeSleepers();
  }

  /** An arbitrary total order that never changes. */
  static int compare(Cell one, Cell other) {
    if (one.hash != other.hash || one == other) {
      return Integer.compare(one.hash, other.hash);
    }
    return Long.compare(one.details().serial(), other.details().serial());
  }

  private Details details() {
    // Volatile, here and in the exchange: all threads get the same details, fully built.
    Details present = (Details) DETAILS.getVolatile(this);
    if (present != present.memory.noDetails) {
      return present;
    }
    Details made = new Details(present.memory, null, null);
    Details found = (Details) DETAILS.compareAndExchange(this, present, made);
    return found == present ? made : found;
  }

  /** Names the ref and leaves out its value, which only a transaction could read. */
  @Override
  public final String toString() {
    Name name = details.name;
    return name == null ? "ref@" + Integer.toHexString(hash) : name.toString();
  }

  static VarHandle handle(MethodHandles.Lookup lookup, String field, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), field, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("No field " + field, e);
    }
  }
}
