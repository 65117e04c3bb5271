package dev.opaline.checker.history;

import dev.opaline.checker.Call;
import dev.opaline.checker.Specification;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The specifications that come with the checker. */
public final class Specifications {
  public static final Specification<Long> COUNTER =
      new Rules<>(0L, (count, call) -> switch (call.method()) {
        case "add" -> Optional.of(count + number(call.argument(), call));
        case "get" -> when(number(call.result(), call) == count, count);
        default -> throw unknown(call, "A counter has add and get");
      });

  public static final Specification<List<?>> LIST =
      new Rules<>(Items.NONE, (items, call) -> switch (call.method()) {
        case "append" -> Optional.of(Items.of(items).with(call.argument()));
        case "read" -> when(items.equals(call.result()), items);
        default -> throw unknown(call, "A list has append and read");
      });

  public static final Specification<List<?>> QUEUE =
      new Rules<>(Items.NONE, (items, call) -> switch (call.method()) {
        case "offer" -> Optional.of(Items.of(items).with(call.argument()));
        case "poll" ->
          items.isEmpty()
              ? when(call.result() == null, items)
              : when(
                  Objects.equals(items.get(0), call.result()), Items.of(items).withoutFirst());
        default -> throw unknown(call, "A queue has offer and poll");
      });

  private record Rules<S>(S initial, BiFunction<S, Call, Optional<S>> step)
      implements Specification<S> {
    @Override
    public Optional<S> apply(S state, Call call) {
      return step.apply(state, call);
    }
  }

  private Specifications() {}

  public static Specification<?> register(Object initial) {
    return new Rules<Optional<Object>>(
        Optional.of(initial), (held, call) -> switch (call.method()) {
          case "write" -> Optional.of(Optional.ofNullable(call.argument()));
          case "read" -> when(held.equals(Optional.ofNullable(call.result())), held);
          default -> throw unknown(call, "A register has write and read");
        });
  }

  private static <S> Optional<S> when(boolean legal, S state) {
    return legal ? Optional.of(state) : Optional.empty();
  }

  private static long number(@Nullable Object value, Call call) {
    if (value instanceof Long || value instanceof Integer) {
      return ((Number) value).longValue();
    }
    throw unknown(call, "A counter's numbers are Long or Integer");
  }

  private static IllegalArgumentException unknown(Call call, String rule) {
    return new IllegalArgumentException(rule + ", so it cannot take " + call + ".");
  }
}
