package dev.opaline.engine;

import dev.opaline.Ref;
import dev.opaline.Txn;
import dev.opaline.observer.ValueType;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A cell that holds an object. */
public final class ObjectCell<T extends @Nullable Object> extends Cell implements Ref<T> {
  /** The committed value, an {@code Object}. */
  public static final VarHandle VALUE = handle(MethodHandles.lookup(), "value", Object.class);

  private T value;

  ObjectCell(Memory memory, @Nullable Name name, T initial) {
    super(memory, name, ValueType.OBJECT, 0, initial);
    value = initial;
    // As for a final field: a thread that gets this ref through a race still sees its first value.
    VarHandle.storeStoreFence();
  }

  @Override
  public T get(Txn tx) {
    long word = word();
    long pass = Handle.pass(tx, this);
    if (word <= pass) {
      // Acquire: the second look at the word must not move above the value's load.
      Object object = VALUE.getAcquire(this);
      if (word() == word && Handle.tryRead(tx, this, pass)) {
        return cast(object);
      }
    }
    return cast(Detour.readObject(tx, this));
  }

  @Override
  public void set(Txn tx, T value) {
    Write write = Handle.tryWrite(tx, this);
    if (write == null) {
      Detour.write(tx, this, 0, value);
    } else {
      write.object = value;
    }
  }

  @Override
  public T get() {
    return cast(memory().runner().oneOperation().get(this));
  }

  @Override
  public void set(T value) {
    memory().runner().oneOperation().set(this, 0, value);
  }

  @Override
  public boolean compareAndSet(T expected, T value) {
    return memory().runner().oneOperation().compareAndSet(this, expected, value);
  }

  @Override
  public T getPlain() {
    T object = value;
    if (memory().observer != null) {
      memory().threadObserver().plainRead(token(), 0, object);
    }
    return object;
  }

  @Override
  public void setPlain(T value) {
    this.value = value;
    if (memory().observer != null) {
      memory().threadObserver().plainWrite(token(), 0, value);
    }
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // Only a T is ever written to this cell.
  private T cast(@Nullable Object object) {
    return (T) object;
  }
}
