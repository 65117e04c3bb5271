package dev.opaline.sva;

import dev.opaline.Stm;
import dev.opaline.StmBuilder;
import dev.opaline.memory.MemoryBuilder;

/**
 * The pessimistic engine. Transactions queue for the refs that they declare, and pass each on after
 * their last use of it, so a hot ref is not held through the work that follows. Where no block
 * throws or retries, every block runs exactly once.
 *
 * <pre>{@code
 * Stm stm = Sva.create();
 * stm.accessing(Access.of(next, 2).and(result)).atomic(tx -> {
 *   long job = next.get(tx);
 *   next.set(tx, job + 1);             // the second of two accesses: next passes on
 *   result.set(tx, slowWork(job));
 * });
 * }</pre>
 *
 * <p>A transaction that declares nothing runs alone.
 */
public final class Sva {
  private Sva() {}

  /** Makes a memory with the default settings. */
  public static Stm create() {
    return builder().build();
  }

  /** Starts from the default settings. */
  public static StmBuilder builder() {
    return new MemoryBuilder(SvaEngine::new);
  }
}
