package dev.opaline.collections;

import dev.opaline.GlobalLock;
import dev.opaline.Stm;
import dev.opaline.StmBuilder;
import dev.opaline.adaptive.Adaptive;
import dev.opaline.sva.Sva;
import dev.opaline.tl2.Tl2;

/** The engines that every behaviour is tested on. */
enum Engine {
  ADAPTIVE,
  TL2,
  SVA,
  GLOBAL_LOCK;

  Stm create() {
    return builder().build();
  }

  StmBuilder builder() {
    return switch (this) {
      case ADAPTIVE -> Adaptive.builder();
      case TL2 -> Tl2.builder();
      case SVA -> Sva.builder();
      case GLOBAL_LOCK -> GlobalLock.builder();
    };
  }
}
