package dev.opaline.checker.history;

import dev.opaline.checker.Specification;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A register, whose values are 64 bits, or an object with a specification. */
public final class Variable {
  private final int index;
  private final String name;
  private final long initial;
  private final LongFunction<String> values;
  private final @Nullable Specification<?> specification;

  Variable(
      int index,
      String name,
      long initial,
      LongFunction<String> values,
      @Nullable Specification<?> specification) {
    this.index = index;
    this.name = name;
    this.initial = initial;
    this.values = values;
    this.specification = specification;
  }

  /** Its index in the trace's variables. Names need not be unique. */
  public int index() {
    return index;
  }

  public long initial() {
    return initial;
  }

  /** Null for a register. */
  public @Nullable Specification<?> specification() {
    return specification;
  }

  public String show(long value) {
    return values.apply(value);
  }

  @Override
  public String toString() {
    return name;
  }
}
