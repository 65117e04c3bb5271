package dev.opaline.engine;

import static java.util.Objects.requireNonNull;

import dev.opaline.observer.Observer;
import dev.opaline.observer.ValueType;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A ref as an engine sees it: a value, and beside it one word whose meaning the engine chooses.
 * Sharing a cache line with the value makes the word nearly free to read.
 */
public abstract sealed class Cell permits BitsCell, ObjectCell {
  /** The engine's word, a {@code long} that starts at 0. */
  public static final VarHandle WORD = handle(MethodHandles.lookup(), "word", long.class);

  final Memory memory;

  /** Spares write sets the identity hash, whose first use on an object calls into the VM. */
  final int hash = ThreadLocalRandom.current().nextInt();

  /** Null for a cell that has no name and no observer. */
  private final @Nullable Details details;

  @SuppressWarnings("UnusedVariable") // Through WORD.
  private long word;

  /** What most cells lack, kept apart so that they do not pay for it. */
  private record Details(@Nullable Name name, @Nullable Object token) {}

  Cell(Memory memory, @Nullable Name name, ValueType type, long bits, @Nullable Object object) {
    this.memory = memory;
    Observer observer = memory.observer;
    Object token = observer == null
        ? null
        : observer.refCreated(name == null ? null : name.toString(), type, bits, object);
    this.details = name == null && token == null ? null : new Details(name, token);
  }

  /** What the observer knows this cell by. There must be an observer. */
  final Object token() {
    return requireNonNull(requireNonNull(details).token());
  }

  /** Names the ref and leaves out its value, which only a transaction could read. */
  @Override
  public final String toString() {
    Name name = details == null ? null : details.name();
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
