package dev.opaline.engine;

import dev.opaline.IntRef;
import dev.opaline.Txn;
import dev.opaline.observer.ValueType;
import org.jspecify.annotations.Nullable;

/** A cell whose bits are an {@code int}. */
public final class IntCell extends BitsCell implements IntRef {
  IntCell(Memory memory, @Nullable Name name, int initial) {
    super(memory, name, ValueType.INTEGER, initial);
  }

  @Override
  public int get(Txn tx) {
    return (int) read(tx);
  }

  @Override
  public void set(Txn tx, int value) {
    write(tx, value);
  }

  @Override
  public int get() {
    return (int) readAlone();
  }

  @Override
  public void set(int value) {
    writeAlone(value);
  }

  @Override
  public boolean compareAndSet(int expected, int value) {
    return compareAndWrite(expected, value);
  }

  @Override
  public int getPlain() {
    return (int) readPlain();
  }

  @Override
  public void setPlain(int value) {
    writePlain(value);
  }
}
