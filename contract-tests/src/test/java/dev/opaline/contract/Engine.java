package dev.opaline.contract;

import dev.opaline.GlobalLock;
import dev.opaline.StmBuilder;
import dev.opaline.adaptive.Adaptive;
import dev.opaline.sva.Sva;
import dev.opaline.tl2.Tl2;
import java.util.function.Supplier;

/** The engines under contract. A new constant runs the whole suite. */
enum Engine {
  ADAPTIVE(Adaptive::builder, false),

  /** The adaptive engine, made to change over all the time. */
  CHANGING(Changes::builder, false),

  TL2(Tl2::builder, true),
  SVA(Sva::builder, false),
  GLOBAL_LOCK(GlobalLock::builder, false);

  private final Supplier<StmBuilder> builders;
  private final boolean runsBlocksInParallel;

  Engine(Supplier<StmBuilder> builders, boolean runsBlocksInParallel) {
    this.builders = builders;
    this.runsBlocksInParallel = runsBlocksInParallel;
  }

  StmBuilder builder() {
    return builders.get();
  }

  /** Whether a block can run and commit while another is open, even on the same refs. */
  boolean runsBlocksInParallel() {
    return runsBlocksInParallel;
  }

  /** Whether it may be running in either way at any time. */
  boolean adapts() {
    return this == ADAPTIVE || this == CHANGING;
  }

  /** Whether a block that declares nothing always waits for one that is open. */
  boolean runsOneBlockAtATime() {
    return !runsBlocksInParallel && !adapts();
  }

  /** In place, a block logs its reads only when it runs again. */
  int mostAttemptsToFallAsleep() {
    return runsBlocksInParallel ? 1 : 2;
  }
}
