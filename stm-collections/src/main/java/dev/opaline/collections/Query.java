package dev.opaline.collections;

import dev.opaline.Atomic;
import dev.opaline.Computation;
import dev.opaline.Txn;
import org.jspecify.annotations.Nullable;

/**
 * A block whose result may be null. On JDK 17 NullAway cannot see that in a type argument, so it is
 * said here in a signature.
 */
@FunctionalInterface
@SuppressWarnings("NullAway")
interface Query<T> extends Computation<@Nullable T, RuntimeException> {
  @Override
  @Nullable
  T compute(Txn tx);

  static <T> @Nullable T reading(Atomic calls, Query<T> query) {
    return calls.read(query);
  }

  static <T> @Nullable T updating(Atomic calls, Query<T> query) {
    return calls.compute(query);
  }
}
