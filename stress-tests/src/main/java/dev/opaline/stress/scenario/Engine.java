package dev.opaline.stress.scenario;

import dev.opaline.GlobalLock;
import dev.opaline.Stm;
import dev.opaline.sva.Sva;
import dev.opaline.tl2.Tl2;
import java.util.function.Supplier;

/** The engines that every scenario runs on. */
@SuppressWarnings("ImmutableEnumChecker") // The factories hold no state.
public enum Engine {
  TL2("Tl2", Tl2::create),
  SVA("Sva", Sva::create),
  GLOBAL_LOCK("GlobalLock", GlobalLock::create);

  private static final String PROPERTY = "opaline.engine";

  private final String title;
  private final Supplier<Stm> factory;

  Engine(String title, Supplier<Stm> factory) {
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

  Stm create() {
    return factory.get();
  }
}
