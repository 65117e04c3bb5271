package dev.opaline.engine;

import dev.opaline.LongRef;
import dev.opaline.Txn;
import dev.opaline.observer.ValueType;
import org.jspecify.annotations.Nullable;

/** A cell whose bits are a {@code long}. */
public final class LongCell extends BitsCell implements LongRef {
  LongCell(Memory memory, @Nullable Name name, long initial) {
    super(memory, name, ValueType.INTEGER, initial);
  }

  @Override
  public long get(Txn tx) {
    return read(tx);
  }

  @Override
  public void set(Txn tx, long value) {
    write(tx, value);
  }

  @Override
  public long get() {
    return readAlone();
  }

  @Override
  public void set(long value) {
    writeAlone(value);
  }

  @Override
  public boolean compareAndSet(long expected, long value) {
    return compareAndWrite(expected, value);
  }

  @Override
  public long getPlain() {
    return readPlain();
  }

  @Override
  public void setPlain(long value) {
    writePlain(value);
  }
}
