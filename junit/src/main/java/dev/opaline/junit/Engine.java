package dev.opaline.junit;

import dev.opaline.GlobalLock;
import dev.opaline.StmBuilder;
import dev.opaline.adaptive.Adaptive;
import dev.opaline.sva.Sva;
import dev.opaline.tl2.Tl2;

/** An engine that a {@link StmTest} runs on. Later versions may add more. */
public enum Engine {
  /** The optimistic engine. */
  TL2,

  /** The pessimistic engine. */
  SVA,

  /** The reference engine, on which no two transactions overlap. */
  GLOBAL_LOCK,

  /** The engine that runs blocks in place or optimistically. */
  ADAPTIVE;

  StmBuilder builder() {
    return switch (this) {
      case TL2 -> Tl2.builder();
      case SVA -> Sva.builder();
      case GLOBAL_LOCK -> GlobalLock.builder();
      case ADAPTIVE -> Adaptive.builder();
    };
  }
}
