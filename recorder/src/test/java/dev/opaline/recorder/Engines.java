package dev.opaline.recorder;

import dev.opaline.GlobalLock;
import dev.opaline.Stm;
import dev.opaline.adaptive.Adaptive;
import dev.opaline.adaptive.engine.AdaptiveEngine;
import dev.opaline.observer.Observer;
import dev.opaline.sva.Sva;
import dev.opaline.tl2.Tl2;

/** The real engines, by the names that tests give them. */
final class Engines {
  private Engines() {}

  /** "In place" is the adaptive engine, made to start that way. */
  static Stm observed(String engine, Observer observer) {
    return switch (engine) {
      case "lock" -> GlobalLock.builder().observer(observer).build();
      case "tl2" -> Tl2.builder().observer(observer).build();
      case "sva" -> Sva.builder().observer(observer).build();
      case "adaptive" -> Adaptive.builder().observer(observer).build();
      case "in place" -> AdaptiveEngine.forced(Runnable::run).observer(observer).build();
      default -> throw new IllegalArgumentException(engine);
    };
  }
}
