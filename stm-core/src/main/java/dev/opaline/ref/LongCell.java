package dev.opaline.ref;

import dev.opaline.LongRef;
import dev.opaline.Txn;
import dev.opaline.cell.Origin;
import dev.opaline.observer.ValueType;
import dev.opaline.runtime.Handle;
import dev.opaline.runtime.OneOperation.Op;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A ref whose bits are a {@code long}. */
public final class LongCell extends NumberCell implements LongRef {
  public LongCell(Origin origin, @Nullable String name, int index, long initial) {
    super(origin, name, index, ValueType.INTEGER, initial);
  }

  @Override
  public long get(Txn tx) {
    return ((Handle) tx).read(this);
  }

  @Override
  public void set(Txn tx, long value) {
    ((Handle) tx).write(this, value);
  }

  @Override
  public void add(Txn tx, long amount) {
    ((Handle) tx).add(this, amount);
  }

  @Override
  public long get() {
    return alone(Op.GET, 0);
  }

  @Override
  public void set(long value) {
    alone(Op.SET, value);
  }

  @Override
  public void add(long amount) {
    alone(Op.ADD, amount);
  }

  @Override
  public long getAndSet(long value) {
    return alone(Op.GET_AND_SET, value);
  }

  @Override
  public long update(LongUnaryOperator function) {
    return compute(tx -> update(tx, function));
  }

  @Override
  public boolean compareAndSet(long expected, long value) {
    return compareAndSetBits(expected, value);
  }

  @Override
  public long getPlain() {
    return readPlain();
  }

  @Override
  public void setPlain(long value) {
    writePlain(value);
  }

  @Override
  public long sum(long augend, long addend) {
    return augend + addend;
  }

  @Override
  public Long peek() {
    return acquireBits();
  }
}
