package dev.opaline.tl2;

import dev.opaline.Stm;
import dev.opaline.StmBuilder;
import dev.opaline.memory.MemoryBuilder;
import dev.opaline.memory.WarmUp;
import dev.opaline.tl2.engine.Tl2Engine;

/**
 * The optimistic engine. Blocks run without locks and in parallel; one that conflicts with another
 * runs again. Readers write no shared memory.
 *
 * <pre>{@code
 * Stm stm = Tl2.create();
 * }</pre>
 */
public final class Tl2 {
  static {
    WarmUp.run(create());
  }

  private Tl2() {}

  /** Makes a memory with the default settings. */
  public static Stm create() {
    return builder().build();
  }

  /** Starts from the default settings. */
  public static StmBuilder builder() {
    return new MemoryBuilder(Tl2Engine::new);
  }
}
