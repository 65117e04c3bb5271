package dev.opaline.engine;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import dev.opaline.DoubleRef;
import dev.opaline.Txn;
import dev.opaline.observer.ValueType;
import org.jspecify.annotations.Nullable;

/** A cell whose bits are a {@code double}. */
public final class DoubleCell extends BitsCell implements DoubleRef {
  DoubleCell(Memory memory, @Nullable Name name, double initial) {
    super(memory, name, ValueType.DOUBLE, doubleToRawLongBits(initial));
  }

  @Override
  public double get(Txn tx) {
    return longBitsToDouble(read(tx));
  }

  @Override
  public void set(Txn tx, double value) {
    write(tx, doubleToRawLongBits(value));
  }

  @Override
  public double get() {
    return longBitsToDouble(readAlone());
  }

  @Override
  public void set(double value) {
    writeAlone(doubleToRawLongBits(value));
  }

  @Override
  public boolean compareAndSet(double expected, double value) {
    return compareAndWrite(doubleToRawLongBits(expected), doubleToRawLongBits(value));
  }

  @Override
  public double getPlain() {
    return longBitsToDouble(readPlain());
  }

  @Override
  public void setPlain(double value) {
    writePlain(doubleToRawLongBits(value));
  }
}
