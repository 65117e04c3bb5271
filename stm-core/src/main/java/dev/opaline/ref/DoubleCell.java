package dev.opaline.ref;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import dev.opaline.DoubleRef;
import dev.opaline.Txn;
import dev.opaline.cell.Details;
import dev.opaline.cell.Origin;
import dev.opaline.observer.ValueType;
import dev.opaline.runtime.Handle;
import dev.opaline.runtime.OneOperation.Op;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A ref whose bits are a {@code double}. */
public final class DoubleCell extends NumberCell implements DoubleRef {
  public DoubleCell(Origin origin, @Nullable String name, double initial) {
    super(origin, name, Details.ALONE, ValueType.DOUBLE, doubleToRawLongBits(initial));
  }

  @Override
  public double get(Txn tx) {
    return longBitsToDouble(((Handle) tx).read(this));
  }

  @Override
  public void set(Txn tx, double value) {
    ((Handle) tx).write(this, doubleToRawLongBits(value));
  }

  @Override
  public void add(Txn tx, double amount) {
    ((Handle) tx).add(this, doubleToRawLongBits(amount));
  }

  @Override
  public double get() {
    return longBitsToDouble(alone(Op.GET, 0));
  }

  @Override
  public void set(double value) {
    alone(Op.SET, doubleToRawLongBits(value));
  }

  @Override
  public void add(double amount) {
    alone(Op.ADD, doubleToRawLongBits(amount));
  }

  @Override
  public double getAndSet(double value) {
    return longBitsToDouble(alone(Op.GET_AND_SET, doubleToRawLongBits(value)));
  }

  @Override
  public double update(DoubleUnaryOperator function) {
    return compute(tx -> update(tx, function));
  }

  @Override
  public boolean compareAndSet(double expected, double value) {
    return compareAndSetBits(doubleToRawLongBits(expected), doubleToRawLongBits(value));
  }

  @Override
  public double getPlain() {
    return longBitsToDouble(readPlain());
  }

  @Override
  public void setPlain(double value) {
    writePlain(doubleToRawLongBits(value));
  }

  @Override
  public long sum(long augend, long addend) {
    return doubleToRawLongBits(longBitsToDouble(augend) + longBitsToDouble(addend));
  }

  @Override
  public Double peek() {
    return longBitsToDouble(acquireBits());
  }
}
