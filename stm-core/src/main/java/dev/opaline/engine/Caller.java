package dev.opaline.engine;

import dev.opaline.Block;
import dev.opaline.Computation;
import dev.opaline.Txn;
import org.jspecify.annotations.Nullable;

/**
 * Calls one shape of block. It lets one loop run both shapes, where wrapping a {@link Block} in a
 * {@link Computation} would allocate.
 */
@FunctionalInterface
interface Caller<B, T extends @Nullable Object, X extends Exception> {
  T call(B block, Txn tx) throws X;

  @SuppressWarnings("NullAway") // On JDK 17 it cannot see that this T is nullable.
  static <X extends Exception> Caller<Block<X>, @Nullable Void, X> ofBlock() {
    return (block, tx) -> {
      block.run(tx);
      return null;
    };
  }

  static <T extends @Nullable Object, X extends Exception>
      Caller<Computation<T, X>, T, X> ofComputation() {
    return Computation::compute;
  }
}
