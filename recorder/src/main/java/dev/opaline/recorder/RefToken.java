package dev.opaline.recorder;

import dev.opaline.checker.event.ValueKind;
import dev.opaline.observer.ValueType;
import org.jspecify.annotations.Nullable;

/** Stands for a ref. Making one sends no event: the ref is declared when it is first used. */
final class RefToken {
  static final long UNDECLARED = 0;

  final @Nullable String name;
  final ValueKind kind;
  final long initialBits;

  /** Cleared once the ref is declared. From here down, only the recorder's thread writes. */
  @Nullable
  Object initialObject;

  long variable = UNDECLARED;

  RefToken(@Nullable String name, ValueType type, long bits, @Nullable Object object) {
    this.name = name;
    this.initialBits = bits;
    this.initialObject = object;
    this.kind = switch (type) {
      case INTEGER -> ValueKind.INTEGER;
      case DOUBLE -> ValueKind.DOUBLE;
      case OBJECT -> ValueKind.OBJECT;
    };
  }
}
