package dev.opaline.stress.scenario;

import dev.opaline.GlobalLock;
import dev.opaline.Stm;
import dev.opaline.StmBuilder;
import dev.opaline.adaptive.engine.AdaptiveEngine;
import dev.opaline.sva.Sva;
import dev.opaline.tl2.Tl2;
import java.util.function.Consumer;
import java.util.function.Function;

/** The engines that every scenario runs on. */
@SuppressWarnings("ImmutableEnumChecker") // The factories hold no state.
public enum Engine {
  /** It changes over when an actor asks, which is far more often than it would by itself. */
  ADAPTIVE("Adaptive", AdaptiveEngine::forced),
  TL2("Tl2", unused -> Tl2.builder()),
  SVA("Sva", unused -> Sva.builder()),
  GLOBAL_LOCK("GlobalLock", unused -> GlobalLock.builder());

  private static final String PROPERTY = "opaline.engine";

  private final String title;
  private final Function<Consumer<Runnable>, StmBuilder> factory;

  Engine(String title, Function<Consumer<Runnable>, StmBuilder> factory) {
    this.title = title;
    this.factory = factory;
  }

  /** The engine that this JVM was started for. */
  static Engine chosen() {
    String name = System.getProperty(PROPERTY);
    if (name == null) {
      throw new IllegalStateException("No engine was chosen with -D" + PROPERTY);
    }
    return valueOf(name);
  }

  /** The option that has a JVM run its scenario on this engine. */
  public String jvmOption() {
    return "-D" + PROPERTY + "=" + name();
  }

  public String title() {
    return title;
  }

  /** Makes a memory. If it can change over, {@code changer} gets the action that asks it to. */
  Stm create(Consumer<Runnable> changer) {
    return factory.apply(changer).build();
  }
}
