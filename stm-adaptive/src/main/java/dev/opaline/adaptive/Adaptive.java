package dev.opaline.adaptive;

import dev.opaline.GlobalLock;
import dev.opaline.Stm;
import dev.opaline.StmBuilder;
import dev.opaline.adaptive.engine.AdaptiveEngine;
import dev.opaline.memory.MemoryBuilder;
import dev.opaline.memory.WarmUp;

/**
 * The engine to start with. It runs blocks either one at a time and in place, at about the cost of
 * a lock, or side by side as TL2 does. It measures which gets more done, and changes over by
 * itself.
 *
 * <pre>{@code
 * Stm stm = Adaptive.create();
 * }</pre>
 *
 * <p>A program must be right either way. A block may run more than once, it must not wait for a
 * block on another thread, and data that is made private needs a {@linkplain Stm#fence fence}.
 */
public final class Adaptive {
  static {
    WarmUp.run(GlobalLock.create());
  }

  private Adaptive() {}

  /** Makes a memory with the default settings. */
  public static Stm create() {
    return builder().build();
  }

  /** Starts from the default settings. */
  public static StmBuilder builder() {
    return new MemoryBuilder(AdaptiveEngine::new);
  }
}
