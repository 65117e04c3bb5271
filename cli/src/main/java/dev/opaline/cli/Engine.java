package dev.opaline.cli;

import dev.opaline.GlobalLock;
import dev.opaline.StmBuilder;
import dev.opaline.adaptive.Adaptive;
import dev.opaline.sva.Sva;
import dev.opaline.tl2.Tl2;
import java.util.Locale;

/** The engines that {@code --engine} names and the demo tours. */
enum Engine {
  ADAPTIVE,
  TL2,
  SVA,
  LOCK;

  StmBuilder builder() {
    return switch (this) {
      case ADAPTIVE -> Adaptive.builder();
      case TL2 -> Tl2.builder();
      case SVA -> Sva.builder();
      case LOCK -> GlobalLock.builder();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
