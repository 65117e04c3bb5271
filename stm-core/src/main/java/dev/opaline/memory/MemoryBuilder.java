package dev.opaline.memory;

import static java.util.Objects.requireNonNull;

import dev.opaline.FencePolicy;
import dev.opaline.Stm;
import dev.opaline.StmBuilder;
import dev.opaline.engine.Engine;
import dev.opaline.observer.Observer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds memories on one kind of engine. */
public final class MemoryBuilder implements StmBuilder {
  private final Supplier<Engine> engines;
  private @Nullable Observer observer;
  private FencePolicy fencePolicy = FencePolicy.EXPLICIT;

  public MemoryBuilder(Supplier<Engine> engines) {
    this.engines = engines;
  }

  @Override
  public StmBuilder observer(Observer observer) {
    this.observer = requireNonNull(observer, "observer");
    return this;
  }

  @Override
  public StmBuilder fencePolicy(FencePolicy policy) {
    this.fencePolicy = requireNonNull(policy, "policy");
    return this;
  }

  @Override
  public Stm build() {
    Engine engine = engines.get();
    if (observer != null) {
      observer.attach(engine.name(), engine.releasesEarly());
    }
    return new Memory(engine, observer, fencePolicy);
  }
}
