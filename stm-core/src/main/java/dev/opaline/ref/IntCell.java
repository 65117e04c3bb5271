package dev.opaline.ref;

import dev.opaline.IntRef;
import dev.opaline.Txn;
import dev.opaline.cell.Details;
import dev.opaline.cell.Origin;
import dev.opaline.observer.ValueType;
import dev.opaline.runtime.Handle;
import dev.opaline.runtime.OneOperation.Op;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A ref whose bits are an {@code int}. */
public final class IntCell extends NumberCell implements IntRef {
  public IntCell(Origin origin, @Nullable String name, int initial) {
    super(origin, name, Details.ALONE, ValueType.INTEGER, initial);
  }

  @Override
  public int get(Txn tx) {
    return (int) ((Handle) tx).read(this);
  }

  @Override
  public void set(Txn tx, int value) {
    ((Handle) tx).write(this, value);
  }

  @Override
  public void add(Txn tx, int amount) {
    ((Handle) tx).add(this, amount);
  }

  @Override
  public int get() {
    return (int) alone(Op.GET, 0);
  }

  @Override
  public void set(int value) {
    alone(Op.SET, value);
  }

  @Override
  public void add(int amount) {
    alone(Op.ADD, amount);
  }

  @Override
  public int getAndSet(int value) {
    return (int) alone(Op.GET_AND_SET, value);
  }

  @Override
  public int update(IntUnaryOperator function) {
    return compute(tx -> update(tx, function));
  }

  @Override
  public boolean compareAndSet(int expected, int value) {
    return compareAndSetBits(expected, value);
  }

  @Override
  public int getPlain() {
    return (int) readPlain();
  }

  @Override
  public void setPlain(int value) {
    writePlain(value);
  }

  @Override
  public long sum(long augend, long addend) {
    return (int) (augend + addend);
  }

  @Override
  public Integer peek() {
    return (int) acquireBits();
  }
}
