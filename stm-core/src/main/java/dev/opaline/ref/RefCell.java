package dev.opaline.ref;

import dev.opaline.Computation;
import dev.opaline.Ref;
import dev.opaline.Txn;
import dev.opaline.cell.ObjectCell;
import dev.opaline.cell.Origin;
import dev.opaline.observer.ValueType;
import dev.opaline.runtime.Domain;
import dev.opaline.runtime.Handle;
import dev.opaline.runtime.Kind;
import dev.opaline.runtime.OneOperation.Op;
import dev.opaline.runtime.Options;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A ref to an object. */
public non-sealed class RefCell<T extends @Nullable Object> extends ObjectCell implements Ref<T> {
  public RefCell(Origin origin, @Nullable String name, int index, T initial) {
    super(origin.describe(name, index, ValueType.OBJECT, 0, initial), initial);
  }

  @Override
  public final T get(Txn tx) {
    return cast(((Handle) tx).read(this));
  }

  @Override
  public final void set(Txn tx, T value) {
    ((Handle) tx).write(this, value);
  }

  @Override
  public final T get() {
    return alone(Op.GET, null, null);
  }

  @Override
  public final void set(T value) {
    alone(Op.SET, null, value);
  }

  @Override
  public final T getAndSet(T value) {
    return alone(Op.GET_AND_SET, null, value);
  }

  @Override
  public final T update(Function<? super T, ? extends T> function) {
    Computation<T, RuntimeException> block = tx -> update(tx, function);
    return Domain.of(this).compute(block, Kind.COMPUTE, Options.DEFAULT);
  }

  @Override
  public final boolean compareAndSet(T expected, T value) {
    return alone(Op.COMPARE_AND_SET, expected, value) == expected;
  }

  @Override
  public final T getPlain() {
    Object seen = object;
    Domain.reportPlain(this, false, 0, seen);
    return cast(seen);
  }

  @Override
  public final void setPlain(T value) {
    object = value;
    Domain.reportPlain(this, true, 0, value);
  }

  private T alone(Op op, @Nullable Object expected, @Nullable Object value) {
    return cast(Domain.of(this).runner().oneOperation().perform(op, this, expected, value));
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // Only a T is ever written to this cell.
  private T cast(@Nullable Object value) {
    return (T) value;
  }
}
