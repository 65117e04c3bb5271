package dev.opaline.memory;

import dev.opaline.Computation;
import dev.opaline.Stm;
import dev.opaline.runtime.Domain;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Shows the compiler that the loop in {@link Domain} calls many kinds of block, as it does in any
 * large program. If the compiler saw only one, it would inline that into the shared loop, which
 * would then be too large to inline into any caller. As it is, the loop stays small, and each
 * caller that inlines it knows its own block exactly.
 */
public final class WarmUp {
  /** Enough for the interpreter to begin a profile of the call. */
  private static final int ROUNDS = 400;

  private static final AtomicBoolean BEGUN = new AtomicBoolean();

  private WarmUp() {}

  /** Runs empty blocks on a memory that nobody else will use, the first time that it is called. */
  public static void run(Stm scratch) {
    if (BEGUN.getAndSet(true)) {
      return;
    }
    List<Computation<Boolean, RuntimeException>> blocks = List.of(tx -> true, tx -> false);
    for (int round = 0; round < ROUNDS; round++) {
      for (Computation<Boolean, RuntimeException> block : blocks) {
        scratch.atomic(block);
        scratch.read(block);
      }
    }
  }
}
