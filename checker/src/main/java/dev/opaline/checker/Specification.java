package dev.opaline.checker;

import dev.opaline.checker.history.Specifications;
import java.util.Optional;

/**
 * How an object behaves when its calls come one at a time.
 *
 * @param <S> its state, which must be immutable and have {@code equals} and {@code hashCode}
 */
public interface Specification<S> {
  /** Returns the state before any call. */
  S initial();

  /** Returns the state after a call, or nothing if the call cannot have that result here. */
  Optional<S> apply(S state, Call call);

  /** One value, with {@code write(v)} and {@code read() = v}. */
  static Specification<?> register(Object initial) {
    return Specifications.register(initial);
  }

  /** A whole number that starts at 0, with {@code add(n)} and {@code get() = n}. */
  static Specification<?> counter() {
    return Specifications.COUNTER;
  }

  /** A list that starts empty, with {@code append(v)} and {@code read() = List}. */
  static Specification<?> list() {
    return Specifications.LIST;
  }

  /** A queue that starts empty, with {@code offer(v)} and {@code poll() = v}, null if empty. */
  static Specification<?> queue() {
    return Specifications.QUEUE;
  }
}
