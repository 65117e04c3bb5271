package dev.opaline.explorer.run;

import dev.opaline.observer.ValueType;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A ref of one run, or something else that orders steps as a ref does. */
public final class Variable {
  /** Counts up as they are made, so two runs agree on those made before they part. */
  public final int number;

  public final ValueType type;
  public final long initialBits;
  public final @Nullable Object initialObject;
  private final @Nullable String name;

  /** The index of the last step that changed it. */
  int changedAt = -1;

  /** The last attempt that has read it. */
  @Nullable
  Event reader;

  Variable(int number, @Nullable String name, ValueType type, long bits, @Nullable Object object) {
    this.number = number;
    this.name = name;
    this.type = type;
    this.initialBits = bits;
    this.initialObject = object;
  }

  /** Whether it is a key's slot in a map or a set. A scan meets those in the order of hashes. */
  boolean isSlot() {
    return initialObject != null
        && initialObject.getClass().getName().startsWith("dev.opaline.collections.State");
  }

  public Optional<String> name() {
    return Optional.ofNullable(name);
  }
}
