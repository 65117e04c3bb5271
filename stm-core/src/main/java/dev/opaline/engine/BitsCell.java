package dev.opaline.engine;

import dev.opaline.Txn;
import dev.opaline.observer.ValueType;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A cell that holds a primitive as 64 bits. Its subclasses only convert. */
public abstract sealed class BitsCell extends Cell permits LongCell, IntCell, DoubleCell {
  /** The committed value, a {@code long}. */
  public static final VarHandle VALUE = handle(MethodHandles.lookup(), "value", long.class);

  private long value;

  BitsCell(Memory memory, @Nullable Name name, ValueType type, long initial) {
    super(memory, name, type, initial, null);
    value = initial;
    // As for a final field: a thread that gets this ref through a race still sees its first value.
    VarHandle.storeStoreFence();
  }

  final long read(Txn tx) {
    long word = word();
    long pass = Handle.pass(tx, this);
    if (word <= pass) {
      // Acquire: the second look at the word must not move above the value's load.
      long bits = (long) VALUE.getAcquire(this);
      if (word() == word && Handle.tryRead(tx, this, pass)) {
        return bits;
      }
    }
    return Detour.readBits(tx, this);
  }

  final void write(Txn tx, long bits) {
    Write write = Handle.tryWrite(tx, this);
    if (write == null) {
      Detour.write(tx, this, bits, null);
    } else {
      write.bits = bits;
    }
  }

  final long readAlone() {
    return memory().runner().oneOperation().get(this);
  }

  final void writeAlone(long bits) {
    memory().runner().oneOperation().set(this, bits, null);
  }

  final boolean compareAndWrite(long expected, long bits) {
    return memory().runner().oneOperation().compareAndSet(this, expected, bits);
  }

  final long readPlain() {
    long bits = value;
    if (memory().observer != null) {
      memory().threadObserver().plainRead(token(), bits, null);
    }
    return bits;
  }

  final void writePlain(long bits) {
    value = bits;
    if (memory().observer != null) {
      memory().threadObserver().plainWrite(token(), bits, null);
    }
  }
}
