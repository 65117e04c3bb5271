package dev.opaline;

import dev.opaline.memory.MemoryBuilder;
import dev.opaline.observer.Observer;

/** The settings that every engine takes. Each engine's {@code builder()} method returns one. */
public sealed interface StmBuilder permits MemoryBuilder {
  /** Reports every attempt and access to an observer, such as a recorder. By default, to none. */
  StmBuilder observer(Observer observer);

  /** Sets when transactions are followed by a fence. By default, {@link FencePolicy#EXPLICIT}. */
  StmBuilder fencePolicy(FencePolicy policy);

  /** Makes a new, empty memory with these settings. */
  Stm build();
}
