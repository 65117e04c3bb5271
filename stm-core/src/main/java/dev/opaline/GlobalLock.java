package dev.opaline;

import dev.opaline.lock.LockEngine;
import dev.opaline.memory.MemoryBuilder;
import dev.opaline.memory.WarmUp;

/**
 * The reference engine: transactions take turns under one lock. It never aborts an attempt because
 * of a conflict, and never runs two at once.
 */
public final class GlobalLock {
  static {
    WarmUp.run(create());
  }

  private GlobalLock() {}

  /** Makes a memory with the default settings. */
  public static Stm create() {
    return builder().build();
  }

  /** Starts from the default settings. */
  public static StmBuilder builder() {
    return new MemoryBuilder(LockEngine::new);
  }
}
