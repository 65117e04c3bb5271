package dev.opaline.recorder;

import dev.opaline.checker.event.ValueKind;
import dev.opaline.observer.ValueType;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stands for a ref. Making one sends no event: the ref is declared when it is first used. */
final class RefToken {
  static final long UNDECLARED = 0;

  final @Nullable String name;
  final ValueKind kind;
  final long initialBits;

  /**
   * Weak, since the ref may never be declared, as after the recorder has finished. If the object is
   * gone by then, no event can name it. From here down, only the recorder's thread writes.
   */
  private @Nullable Reference<Object> initialObject;

  long variable = UNDECLARED;

  RefToken(@Nullable String name, ValueType type, long bits, @Nullable Object object) {
    this.name = name;
    this.initialBits = bits;
    this.initialObject = object == null ? null : new WeakReference<>(object);
    this.kind = switch (type) {
      case INTEGER -> ValueKind.INTEGER;
      case DOUBLE -> ValueKind.DOUBLE;
      case OBJECT -> ValueKind.OBJECT;
    };
  }

  /** Returns the initial object, or a stand-in if that has been collected. Call it once. */
  @Nullable
  Object takeInitialObject() {
    Reference<Object> initial = initialObject;
    initialObject = null;
    return initial == null ? null : Objects.requireNonNullElseGet(initial.get(), Object::new);
  }
}
